#include <weft/service/service.hpp>

#include "api.hpp"
#include "listener.hpp"
#include "routes.hpp"
#include "simulator.hpp"

namespace weft::service {

/// The port is taken before the store is opened, so that a service that cannot start leaves no file behind.
struct Service::State {
  State(Model model, plugin::Plugins plugins, Options given)
      : options(std::move(given)), desk(std::move(model), std::move(plugins), options, feed, metrics, log) {}

  const Options options;
  io::Log log{options.log};
  Guard guard{options};
  Descriptor port = open_port(options);
  Address address = local_address(port);
  Metrics metrics;
  Feed feed{options.limits};
  Desk desk;
  Improver improver{desk, options, metrics, log};
  std::unique_ptr<Simulator> simulator =
      options.simulate ? std::make_unique<Simulator>(desk, improver, options, log) : nullptr;
  Api api{desk, improver, feed, metrics, options.simulate};
  Listener listener{port, make_responder(api, guard, metrics, log), options.limits};
};

Service::Service(Model model, plugin::Plugins plugins, Options options) {
  try {
    state_ = std::make_unique<State>(std::move(model), std::move(plugins), std::move(options));
  } catch (const store::StoreError& error) {
    throw InputError(error.what());
  }
}

Service::~Service() {
  state_->desk.close();
  state_->feed.close();
}

std::uint16_t Service::port() const {
  return state_->address.port;
}

std::string Service::url() const {
  return "http://" + authority_of(state_->address);
}

}  // namespace weft::service
