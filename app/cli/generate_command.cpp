#include <system_error>

#include <fmt/core.h>

#include "commands.hpp"
#include "output.hpp"

namespace weft::cli {

Exit run(const GenerateCommand& command) {
  const std::string problem_text = generator::rail_problem(command.size, command.seed);
  std::error_code error;
  std::filesystem::create_directories(command.folder, error);
  if (error) {
    throw InputError(
        fmt::format("cannot make the folder '{}': {}", command.folder.string(), error.message()));
  }
  const std::filesystem::path domain = command.folder / "domain.hddl";
  const std::filesystem::path problem = command.folder / "problem.hddl";
  write_file(domain, generator::rail_domain());
  write_file(problem, problem_text);
  print(fmt::format("{}\n{}\n", domain.string(), problem.string()));
  return Exit::done;
}

Exit run(const GenerateMapCommand& command) {
  print(expedition::write(
      expedition::random_expedition(command.landscape, command.robots, command.goals, command.seed)));
  return Exit::done;
}

}  // namespace weft::cli
