#pragma once

// Tables whose keys are hashes already.

#include <cstdint>
#include <unordered_map>
#include <vector>

#include <weft/core/trail.hpp>

namespace weft::htn {

/// Flat, because a search fills it by the million and must be able to drop it at once.
class HashSet {
 public:
  /// Returns whether the key is new.
  bool insert(std::uint64_t key) {
    if (2 * size_ >= slots_.size()) {
      grow();
    }
    const bool is_new = place(key | 1U);
    size_ += is_new ? 1U : 0U;
    return is_new;
  }

  /// With the room that the next growth takes.
  std::size_t bytes() const { return 3 * slots_.size() * sizeof(std::uint64_t); }

 private:
  bool place(std::uint64_t key) {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = (key >> 1U) & mask;
    while (slots_[slot] != 0 && slots_[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return std::exchange(slots_[slot], key) == 0;
  }

  void grow() {
    const std::size_t size = slots_.empty() ? 256 : 2 * slots_.size();
    for (const std::uint64_t key : std::exchange(slots_, std::vector<std::uint64_t>(size))) {
      if (key != 0) {
        place(key);
      }
    }
  }

  std::vector<std::uint64_t> slots_;
  std::size_t size_ = 0;
};

class UndoCounts final : public Undoable {
 public:
  explicit UndoCounts(Trail& trail) : trail_(trail) {}

  /// Returns the count before the change.
  int add(std::uint64_t key, int amount) {
    changes_.push_back({key, amount});
    trail_.record(*this);
    return apply(key, amount);
  }

  std::size_t bytes() const { return 64 * counts_.size() + sizeof(Change) * changes_.capacity(); }

  void undo_last() override {
    apply(changes_.back().key, -changes_.back().amount);
    changes_.pop_back();
  }
  void keep_last() override { changes_.pop_back(); }

 private:
  struct Change {
    std::uint64_t key;
    int amount;
  };

  int apply(std::uint64_t key, int amount) {
    const auto entry = counts_.try_emplace(key).first;
    const int before = std::exchange(entry->second, entry->second + amount);
    if (entry->second == 0) {
      counts_.erase(entry);
    }
    return before;
  }

  Trail& trail_;
  std::unordered_map<std::uint64_t, int> counts_;
  std::vector<Change> changes_;
};

}  // namespace weft::htn
