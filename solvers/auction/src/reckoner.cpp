#include "reckoner.hpp"

#include <algorithm>
#include <cmath>

#include <weft/core/error.hpp>
#include <weft/core/hash.hpp>

namespace weft::auction {
namespace {

/// Beyond these, new work simply goes as late as it may.
constexpr std::size_t most_places = 8;
constexpr std::size_t most_labels_for_places = 64;

std::uint64_t mix_in(std::uint64_t hash, const Task& task) {
  const std::hash<std::string> hash_text;
  hash = mix(hash, hash_text(task.name));
  for (const std::string& arg : task.args) {
    hash = mix(hash, hash_text(arg));
  }
  return mix(mix(hash, static_cast<std::uint64_t>(task.release.count())),
             static_cast<std::uint64_t>(task.due.count()));
}

std::uint64_t hash_of(const Pieces& work) {
  std::uint64_t hash = work.size();
  for (const Piece& piece : work) {
    hash = mix_in(hash, *piece.task);
  }
  return hash;
}

std::vector<const Task*> tasks_of(const Pieces& work) {
  std::vector<const Task*> tasks(work.size());
  std::ranges::transform(work, tasks.begin(), &Piece::task);
  return tasks;
}

}  // namespace

Reckoner::Reckoner(Pricer& pricer, Memory& memory, const Survey& survey, const std::string& self,
                   bool with_others)
    : pricer_(pricer), memory_(memory), survey_(survey), self_(self), with_others_(with_others) {}

const Waits& Reckoner::waits() {
  return waits_ ? *waits_ : waits_.emplace(survey_);
}

Pieces Reckoner::agenda() const {
  Pieces work;
  for (const Label label : survey_.agenda(self_)) {
    if (survey_.has(label)) {
      work.push_back({&survey_[label].task, label});
    }
  }
  return work;
}

bool Reckoner::keeps_parts_apart(const Pieces& work) const {
  std::map<Label, Label> parts;
  for (const Piece& piece : work) {
    for (Label part = piece.label; survey_.parent(part).valid(); part = survey_.parent(part)) {
      const Label whole = survey_.parent(part);
      if (survey_[whole].apart && parts.try_emplace(whole, part).first->second != part) {
        return false;
      }
    }
  }
  return true;
}

/// The others' work goes in as early as it may, and never after own work that waits for it.
double Reckoner::cost_among_others(const Pieces& work) {
  std::vector<Label> others;
  for (const auto& [robot, agenda] : survey_.board().agendas) {
    std::ranges::copy_if(agenda, std::back_inserter(others), [&, &robot = robot](Label label) {
      return robot != self_ && survey_.has(label) && std::ranges::count(work, label, &Piece::label) == 0;
    });
  }
  if (others.empty()) {
    return unaffordable;
  }
  std::ranges::sort(others, {}, [this](Label label) { return std::pair{waits().earliest(label), label}; });
  // What must follow any own work from some piece on cannot come before that piece.
  std::map<Label, std::size_t> not_before;
  for (std::size_t place = 0; place < work.size(); ++place) {
    const std::set<Label>& later = waits().after(work[place].label);
    for (const Label other : others) {
      not_before[other] = later.contains(other) ? place + 1 : not_before[other];
    }
  }
  std::vector<Pricer::Share> shares;
  for (std::size_t place = 0; place < work.size(); ++place) {
    for (const Label other : others) {
      if (not_before[other] == place) {
        shares.push_back({&survey_[other].task, &survey_.holder(other)});
      }
    }
    shares.push_back({work[place].task, nullptr});
  }
  return pricer_.cost_among(shares);
}

double Reckoner::cost(const Pieces& work) {
  if (survey_.has_parts_apart() && !keeps_parts_apart(work)) {
    return unaffordable;
  }
  const Pricer::Order order = survey_.is_ordered() ? Pricer::Order::as_given : Pricer::Order::free;
  const std::uint64_t key = mix(hash_of(work), static_cast<std::uint64_t>(order));
  auto known = memory_.costs.find(key);
  if (known == memory_.costs.end()) {
    const double answer = pricer_.cost(tasks_of(work), order);
    known = memory_.costs.emplace(key, std::isnan(answer) ? unaffordable : answer).first;
  }
  return known->second == unaffordable && with_others_ ? cost_among_others(work) : known->second;
}

Reckoner::Placing Reckoner::place(const Pieces& work, const Pieces& more) {
  std::size_t first = 0;
  std::size_t last = work.size();
  for (const Piece& piece : survey_.is_ordered() ? std::span{more} : std::span<const Piece>{}) {
    const std::set<Label>& before = waits().before(piece.label);
    const std::set<Label>& after = waits().after(piece.label);
    for (std::size_t place = 0; place < work.size(); ++place) {
      first = before.contains(work[place].label) ? std::max(first, place + 1) : first;
      last = after.contains(work[place].label) ? std::min(last, place) : last;
    }
  }
  for (std::size_t place = 0; place < work.size(); ++place) {
    first = survey_[work[place].label].state == Node::State::running ? std::max(first, place + 1) : first;
  }
  const bool tries_places =
      minds_the_order() && work.size() < most_places && survey_.board().labels <= most_labels_for_places;
  Placing best;
  for (std::size_t position = last + 1; position-- > (tries_places ? first : std::max(first, last));) {
    Pieces all = work;
    all.insert(all.begin() + static_cast<std::ptrdiff_t>(position), more.begin(), more.end());
    if (const double total = cost(all); total < best.cost) {
      best = {total, position};
    }
  }
  return best;
}

const Node* Reckoner::decompose(const Task& task, const Pieces& work, std::span<const Pricer::Fixed> fixed) {
  std::uint64_t key = mix_in(hash_of(work), task);
  for (const Pricer::Fixed& part : fixed) {
    key = mix(mix_in(key, *part.task), part.has_failed ? 1 : 0);
  }
  auto known = memory_.decompositions.find(key);
  if (known == memory_.decompositions.end()) {
    std::optional<Node> made = pricer_.decompose(task, tasks_of(work), fixed);
    if (made && !is_well_formed(*made)) {
      throw Fault("a pricer's decomposition of " + describe(task) + " is not a well-formed tree");
    }
    known = memory_.decompositions.emplace(key, std::move(made)).first;
  }
  return known->second ? &*known->second : nullptr;
}

double Reckoner::least_cost(const Pieces& work, const Task& task) {
  return pricer_.least_cost(tasks_of(work), task);
}

}  // namespace weft::auction
