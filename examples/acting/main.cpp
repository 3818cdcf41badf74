#include <fstream>
#include <iostream>

#include <weft/hddl_ext/reader.hpp>

#include "rail_arms.hpp"
#include "studies.hpp"

namespace {

using namespace weft::examples;

int show(const std::vector<Study>& studies, const std::string& picture) {
  for (const Study& study : studies) {
    std::cout << as_table(study) << '\n';
  }
  if (!(std::ofstream(picture) << as_plot(studies) << std::flush)) {
    throw std::runtime_error("cannot write " + picture);
  }
  return 0;
}

int run_the_rail(const std::string& domain, const std::string& problem, std::uint64_t seed) {
  const Shift shift = work_a_shift(weft::hddl::read_files(domain, problem).model, 0.05, seed,
                                   [](std::string_view line) { std::cout << line << '\n'; });
  std::cout << shift.delivered << " of " << shift.requests << " delivered by " << shift.end.brief()
            << ", with " << shift.collisions << " collisions. Of " << shift.commands << " commands "
            << shift.failed_commands << " failed, and the scheduler heard of " << shift.failed_actions
            << ".\n";
  return shift.delivered == shift.requests && shift.collisions == 0 ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> args(argv + 1, argv + argc);
  try {
    if (args.size() == 2 && args[0] == "dirt") {
      return show({study_one_roomba({}), study_four_roombas({}), study_the_drone({})}, args[1]);
    }
    if (args.size() == 2 && args[0] == "spring-door") {
      return show({study_spring_doors({})}, args[1]);
    }
    if ((args.size() == 3 || args.size() == 4) && args[0] == "rail") {
      return run_the_rail(args[1], args[2], args.size() == 4 ? std::stoull(args[3]) : 0);
    }
    std::cerr << "usage: acting dirt PLOT.svg\n"
                 "       acting spring-door PLOT.svg\n"
                 "       acting rail examples/rail_cell/domain.hddl examples/rail_cell/problem.hddl [SEED]\n";
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
  }
  return 2;
}
