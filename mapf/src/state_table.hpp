#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <unordered_set>
#include <vector>

#include <boost/container_hash/hash.hpp>

#include <weft/core/id.hpp>

namespace weft::mapf {

using StateId = Id<struct StateTag>;

/// Numbers the distinct states of a search in order of appearance, and packs them into one array.
class StateTable {
 public:
  using Word = std::uint32_t;

  StateTable() = default;
  StateTable(const StateTable&) = delete;
  StateTable& operator=(const StateTable&) = delete;
  ~StateTable() = default;

  /// The span is good until the next `intern`.
  std::span<const Word> operator[](StateId id) const {
    return std::span(words_).subspan(offsets_[id.index()], offsets_[id.index() + 1] - offsets_[id.index()]);
  }

  StateId intern(std::span<const Word> state) {
    const StateId fresh{known_.size()};
    words_.insert(words_.end(), state.begin(), state.end());
    offsets_.push_back(words_.size());
    const StateId id = *known_.insert(fresh).first;
    if (id != fresh) {
      offsets_.pop_back();
      words_.resize(offsets_.back());
    }
    return id;
  }

 private:
  struct ByContent {
    const StateTable* table;

    std::size_t operator()(StateId id) const {
      const auto state = (*table)[id];
      return boost::hash_range(state.begin(), state.end());
    }
    bool operator()(StateId first, StateId second) const {
      return std::ranges::equal((*table)[first], (*table)[second]);
    }
  };

  std::vector<Word> words_;
  std::vector<std::size_t> offsets_{0};
  std::unordered_set<StateId, ByContent, ByContent> known_{0, ByContent{this}, ByContent{this}};
};

}  // namespace weft::mapf
