#pragma once

#include "bulletin.hpp"
#include "office.hpp"
#include "rollout.hpp"

namespace weft::acting {

/// What all tasks of one actor share.
struct Self {
  using Poll = std::function<std::optional<Outcome>(std::any& state)>;

  void log(const std::string& line) const {
    if (options.log) {
      options.log(line);
    }
  }

  messaging::Link& link;
  Repertoire repertoire;
  std::any state;
  Options options;

  Random choices{options.seed};
  /// Apart from the choices, so that planning does not change what a simulated command does.
  Random luck{mix(options.seed, 1)};
  Office office{link, options};
  Bulletin bulletin{repertoire, state};
  std::map<const detail::Signature*, std::function<Poll(const Args&)>> bindings;
};

}  // namespace weft::acting
