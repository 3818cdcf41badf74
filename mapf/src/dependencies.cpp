#include "dependencies.hpp"

#include <algorithm>
#include <vector>

namespace weft::mapf {
namespace {

using LossMatrix = std::vector<std::vector<Time>>;

/// The Hungarian method: the heaviest way to give each row a column of its own.
class Assignment {
 public:
  explicit Assignment(const LossMatrix& weights)
      : weights_(weights),
        size_(weights.size()),
        row_prices_(size_),
        column_prices_(size_ + 1),
        owners_(size_ + 1, size_),
        previous_(size_ + 1) {}

  Time heaviest() {
    for (std::size_t row = 0; row < size_; ++row) {
      add(row);
    }
    Time total;
    for (std::size_t column = 0; column < size_; ++column) {
      total += weights_[owners_[column]][column];
    }
    return total;
  }

 private:
  /// The row starts on a spare column, and displaces others along the cheapest chain to a free one.
  void add(std::size_t row) {
    owners_[size_] = row;
    slacks_.assign(size_, Time::infinity());
    seen_.assign(size_ + 1, false);
    std::size_t column = size_;
    while (owners_[column] != size_) {
      column = extend(column);
    }
    for (; column != size_; column = previous_[column]) {
      owners_[column] = owners_[previous_[column]];
    }
  }

  std::size_t extend(std::size_t from) {
    seen_[from] = true;
    const std::size_t row = owners_[from];
    std::size_t nearest = size_;
    for (std::size_t column = 0; column < size_; ++column) {
      if (seen_[column]) {
        continue;
      }
      if (const Time slack = row_prices_[row] + column_prices_[column] - weights_[row][column];
          slack < slacks_[column]) {
        slacks_[column] = slack;
        previous_[column] = from;
      }
      nearest = nearest == size_ || slacks_[column] < slacks_[nearest] ? column : nearest;
    }
    const Time step = slacks_[nearest];
    for (std::size_t column = 0; column <= size_; ++column) {
      if (seen_[column]) {
        row_prices_[owners_[column]] -= step;
        column_prices_[column] += step;
      } else {
        slacks_[column] -= step;
      }
    }
    return nearest;
  }

  const LossMatrix& weights_;
  std::size_t size_;
  std::vector<Time> row_prices_;
  std::vector<Time> column_prices_;
  /// The row of each column; `size_` for none.
  std::vector<std::size_t> owners_;
  std::vector<std::size_t> previous_;
  std::vector<Time> slacks_;
  std::vector<bool> seen_;
};

/// Takes the connected part of the last dependency out of the list.
LossMatrix take_part(std::vector<Dependency>& rest) {
  std::vector<MoverId> members{rest.back().first};
  const auto place = [&](MoverId mover) {
    const auto index = static_cast<std::size_t>(std::ranges::find(members, mover) - members.begin());
    if (index == members.size()) {
      members.push_back(mover);
    }
    return index;
  };
  LossMatrix losses;
  for (std::size_t next = 0; next < members.size(); ++next) {
    const MoverId member = members[next];
    const auto own = std::ranges::partition(
        rest, [&](const Dependency& pair) { return pair.first != member && pair.second != member; });
    for (const Dependency& pair : own) {
      const std::size_t other = place(pair.first == member ? pair.second : pair.first);
      losses.resize(members.size());
      losses[other].resize(next + 1);
      losses[other][next] = pair.loss;
    }
    rest.erase(own.begin(), own.end());
  }
  for (std::size_t row = 0; row < losses.size(); ++row) {
    losses[row].resize(losses.size());
    for (std::size_t column = 0; column < row; ++column) {
      losses[column][row] = losses[row][column];
    }
  }
  return losses;
}

}  // namespace

// The relaxation's dual is a fractional matching, which weighs half of the heaviest assignment.
Time least_loss(std::span<const Dependency> dependencies) {
  std::vector<Dependency> rest(dependencies.begin(), dependencies.end());
  Time total;
  while (!rest.empty()) {
    total += Time::ticks((Assignment(take_part(rest)).heaviest().count() + 1) / 2);
  }
  return total;
}

}  // namespace weft::mapf
