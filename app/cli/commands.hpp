#pragma once

// What each subcommand is asked to do. A command returns its exit code, or throws InputError.

#include <cstdint>
#include <filesystem>
#include <optional>
#include <variant>

#include <weft/auction/hddl_team.hpp>
#include <weft/expedition/expedition.hpp>
#include <weft/formats/plan_file.hpp>
#include <weft/generator/rail_problem.hpp>
#include <weft/grid/report.hpp>
#include <weft/mqtt/link.hpp>
#include <weft/scheduler/scheduler.hpp>
#include <weft/service/service.hpp>

namespace weft::cli {

enum class Exit : std::uint8_t {
  done = 0,
  invalid_plan = 1,
  bad_input = 2,
  impossible = 3,
  gave_up = 4,
  fault = 70,
};

struct PlanCommand {
  std::filesystem::path domain;
  std::filesystem::path problem;
  std::filesystem::path output;  ///< Empty for standard output.
  std::filesystem::path html;    ///< Empty for no page.
  formats::Format format = formats::Format::text;
  SearchOptions search;
  double time_limit = 60;  ///< Seconds.
  bool partial = false;
};

struct PrivateModel {
  std::string robot;
  std::filesystem::path domain;
  std::filesystem::path problem;
};

inline messaging::Millis as_millis(double seconds) {
  return std::chrono::ceil<messaging::Millis>(std::chrono::duration<double>{seconds});
}

struct BrokerFlags {
  auction::Patience patience() const { return {.silence = as_millis(silence)}; }
  std::vector<std::filesystem::path> files() const {
    return {password_file, broker.ca_file, broker.cert_file, broker.key_file};
  }

  std::optional<std::string> address;
  mqtt::Broker broker;
  std::filesystem::path password_file;
  double wait = 3;  ///< Seconds, as is the next.
  double silence = 20;
};

struct RobotCommand {
  std::string name;
  std::filesystem::path model;  ///< A domain or, where there is no problem, a map.
  std::optional<std::filesystem::path> problem;
  std::string agents;
  BrokerFlags broker;
};

struct ExploreCommand {
  std::filesystem::path map;
  std::filesystem::path picture;  ///< Empty for none.
  auction::Rules rules{.protocol = auction::Protocol::d_ssac, .range = 2};
  bool as_json = false;
  bool partial = false;
  double time_limit = 60;  ///< Seconds.
  BrokerFlags broker;
};

struct GenerateMapCommand {
  expedition::Landscape landscape = expedition::Landscape::labyrinth;
  std::size_t robots = 3;
  std::size_t goals = 10;
  std::uint64_t seed = 0;
};

struct TeamCommand {
  PlanCommand plan{.search = {.effort = auction::merging_effort}};
  std::string agents;
  std::vector<PrivateModel> private_models;
  auction::Rules rules = auction::rules_for_schedulers;
  std::size_t depth = 8;
  BrokerFlags broker;
};

struct CheckCommand {
  std::filesystem::path domain;
  std::optional<std::filesystem::path> problem;
};

struct ValidateCommand {
  std::filesystem::path domain;
  std::filesystem::path problem;
  std::filesystem::path plan;
};

struct GenerateCommand {
  generator::RailSize size;
  std::uint64_t seed = 0;
  std::filesystem::path folder;
};

struct MapfCommand {
  std::filesystem::path map;
  std::filesystem::path scenario;
  std::size_t agents = 0;
  double suboptimality = 1;
  double time_limit = 60;  ///< Seconds.
  std::size_t memory_mib = 2048;
  grid::Format format = grid::Format::text;
};

struct ServeCommand {
  std::filesystem::path domain;
  std::filesystem::path problem;
  std::filesystem::path token_file;  ///< Empty for no token.
  service::Options options;
  double search_limit = options.search_limit.count();  ///< Seconds.
};

Exit run(const PlanCommand& command);
Exit run(const TeamCommand& command);
Exit run(const RobotCommand& command);
Exit run(const ExploreCommand& command);
Exit run(const GenerateMapCommand& command);
Exit run(const CheckCommand& command);
Exit run(const ValidateCommand& command);
Exit run(const GenerateCommand& command);
Exit run(const MapfCommand& command);
Exit run(const ServeCommand& command);

/// An exit code, where the command line has been dealt with already: help, or a usage error.
using Command = std::variant<Exit, PlanCommand, TeamCommand, RobotCommand, ExploreCommand, GenerateMapCommand,
                             CheckCommand, ValidateCommand, GenerateCommand, MapfCommand, ServeCommand>;

inline Exit run(Exit code) {
  return code;
}

Command parse_command_line(int argc, const char* const* argv);

}  // namespace weft::cli
