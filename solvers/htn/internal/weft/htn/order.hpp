#pragma once

#include <cstdint>
#include <optional>

#include <weft/core/random.hpp>

namespace weft::htn {

/// The order in which a run tries alternatives, and when a roaming run should try another.
class Order {
 public:
  Order(std::uint64_t seed, bool shuffled);

  /// A seed to shuffle a choice with, or nothing to leave it. It depends on the path alone, not on the dead
  /// ends before it, so that a script can be repeated.
  std::optional<std::uint64_t> salt(std::size_t depth, std::uint64_t state) const;

  void note_progress(std::size_t progress, std::size_t steps);
  bool stalled(std::size_t steps) const { return steps > give_up_at_; }
  /// Takes a new order. Returns the depth to go on from, which recedes as failures mount.
  std::size_t start_over(std::size_t best_depth, std::size_t steps);

 private:
  std::size_t patience() const;

  std::optional<std::uint64_t> seed_;
  Random random_;
  std::uint64_t rarity_ = 1;  ///< One choice in this many is shuffled.
  std::size_t best_progress_ = 0;
  std::size_t failures_ = 0;  ///< Since the best progress.
  std::size_t give_up_at_;
};

}  // namespace weft::htn
