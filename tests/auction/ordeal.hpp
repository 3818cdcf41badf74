#pragma once

// One auction over a poor network, in which someone dies. The tests and the benchmark share it.

#include <weft/auction/team.hpp>

namespace weft::experiments {

struct Ordeal {
  using Robots = std::map<std::string, std::shared_ptr<auction::Pricer>>;
  struct Result {
    std::string victim;
    /// Of the mission's tasks, by what each living robot itself believes in the end. A board that is still
    /// open gives it none.
    std::size_t without_owner = 0;
    std::size_t with_several = 0;
  };

  /// A fifth of the letters are lost, a tenth come twice, and each takes up to 300 ms. The victim is a robot
  /// or the auctioneer. It dies, announced or silently, between the first robot's hearing of the mission and
  /// the close.
  Result run(std::uint64_t seed) const;

  auction::Mission mission;  ///< Of leaves under one root.
  auction::Rules rules;
  Robots robots;
};

}  // namespace weft::experiments
