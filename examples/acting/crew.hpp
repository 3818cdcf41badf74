#pragma once

#include <deque>

#include <weft/acting/actor.hpp>
#include <weft/messaging/local_network.hpp>

namespace weft::examples {

/// Actors on one simulated network, where a unit of cost takes a second.
class Crew {
 public:
  explicit Crew(const messaging::Faults& faults = {}) : network_(faults) {}

  template <class State>
  acting::Actor<State>& add(const std::string& name, const acting::Domain<State>& domain, State state,
                            acting::Options options) {
    messaging::Link& link = network_.join(name);
    options.simulate = std::chrono::seconds{1};
    options.seed = mix(options.seed, actors_.size());
    auto actor = std::make_unique<acting::Actor<State>>(link, domain, std::move(state), std::move(options));
    acting::Actor<State>& added = *actor;
    network_.seat(link, *actors_.emplace_back(std::move(actor)));
    return added;
  }

  acting::Result await(const acting::Assignment& assignment) {
    while (!assignment.result) {
      network_.run_for(messaging::tick_interval);
    }
    return *assignment.result;
  }

  messaging::LocalNetwork& network() { return network_; }

 private:
  messaging::LocalNetwork network_;
  std::deque<std::unique_ptr<acting::Agent>> actors_;
};

}  // namespace weft::examples
