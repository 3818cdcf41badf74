#include <fmt/core.h>

#include <weft/core/source.hpp>

#include "auction_record.hpp"
#include "fleet.hpp"
#include "inputs.hpp"
#include "output.hpp"
#include "signals.hpp"

namespace weft::cli {
namespace {

struct Robot {
  std::string name;  ///< As its files spell it.
  std::unique_ptr<auction::Pricer> pricer;
};

Robot explorer_for(const RobotCommand& command) {
  const expedition::Expedition file = expedition::read(read_source(command.model));
  const auto robot = file.robots.find(command.name);
  if (robot == file.robots.end()) {
    throw InputError(fmt::format("'{}' has no robot '{}'", command.model.string(), command.name));
  }
  return {command.name, std::make_unique<auction::Explorer>(file.map, robot->second)};
}

Robot planner_for(const RobotCommand& command, const Stop& stop) {
  Model model = load_model_of(command.name, command.model, *command.problem);
  const ObjectId self = model.find_object(command.name);
  std::string name = self.valid() ? model.name(self) : command.name;
  const std::string agents = command.agents.empty() && self.valid()
                                 ? model.domain().types[model.problem().objects[self].type].name
                                 : command.agents;
  if (!command.agents.empty()) {
    const auction::GroundTree checked(model, command.agents, 0);
  }
  return {name, auction::make_pricer(std::move(model), bundled_plugins(), name, agents, {.stop = stop})};
}

}  // namespace

Exit run(const RobotCommand& command) {
  const Stop stop{.interrupt = &catch_termination()};
  const Robot robot = command.problem ? planner_for(command, stop) : explorer_for(command);
  const std::unique_ptr<messaging::Link> link = connect(command.broker, robot.name, {.stop = stop});
  if (!link) {
    return Exit::done;
  }
  auction::Trader trader(*link, *robot.pricer, command.broker.patience());
  trader.on_close([&](const auction::Board& board) { print(write_share(board, robot.name)); });
  report(fmt::format("weft: {} is on the broker", robot.name));
  messaging::attend(*link, trader);
  return Exit::done;
}

}  // namespace weft::cli
