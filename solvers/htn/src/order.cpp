#include <algorithm>
#include <bit>

#include <weft/htn/order.hpp>

namespace weft::htn {
namespace {

constexpr std::size_t least_patience = 500;

/// 1, 1, 2, 1, 1, 2, 4, ...: within a log factor of the best fixed cutoff (Luby, Sinclair and Zuckerman).
std::size_t luby(std::size_t position) {
  while (!std::has_single_bit(position + 1)) {
    position -= std::bit_floor(position) - 1;
  }
  return (position + 1) / 2;
}

}  // namespace

Order::Order(std::uint64_t seed, bool shuffled)
    : seed_(shuffled ? std::optional{seed} : std::nullopt), random_(seed), give_up_at_(patience()) {}

std::size_t Order::patience() const {
  return least_patience * luby(failures_ + 1);
}

std::optional<std::uint64_t> Order::salt(std::size_t depth, std::uint64_t state) const {
  if (!seed_) {
    return std::nullopt;
  }
  const std::uint64_t bits = mix(mix(*seed_, depth), state);
  return bits % rarity_ == 0 ? std::optional{bits} : std::nullopt;
}

void Order::note_progress(std::size_t progress, std::size_t steps) {
  if (progress > best_progress_) {
    best_progress_ = progress;
    give_up_at_ = steps + patience();
    failures_ = 0;
  }
}

std::size_t Order::start_over(std::size_t best_depth, std::size_t steps) {
  ++failures_;
  give_up_at_ = steps + patience();
  seed_ = random_.bits();
  rarity_ = std::uint64_t{1} << (2 * random_.below(4));
  // Each doubling of the distance is half as likely, so that going back far costs no more than all else.
  const std::size_t reach = std::size_t{16} << std::min(std::countr_zero(random_.bits()), 24);
  return best_depth - random_.below(std::min(best_depth + 1, reach));
}

}  // namespace weft::htn
