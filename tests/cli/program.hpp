#pragma once

#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "support/paths.hpp"
#include "support/process.hpp"
#include "support/rail_cells.hpp"

namespace weft::test {

using testing::HasSubstr;

inline Finished run_weft(std::vector<std::string> args, std::string_view input = {}) {
  args.insert(args.begin(), WEFT_PROGRAM);
  return run_program(std::move(args), input);
}

inline std::string example(std::string_view path) {
  return source_dir() / "examples" / path;
}

/// Runs a subcommand on the example rail cell.
inline Finished run_on_cell(const std::string& subcommand, std::vector<std::string> flags = {},
                            std::string_view input = {}) {
  flags.insert(flags.begin(),
               {subcommand, example("rail_cell/domain.hddl"), example("rail_cell/problem.hddl")});
  return run_weft(std::move(flags), input);
}

/// The run ended with this code and no result, and said why.
inline void expect_failure(const Finished& run, int code, const std::string& message) {
  EXPECT_EQ(run.code, code) << run.err;
  EXPECT_EQ(run.out, "");
  EXPECT_THAT(run.err, HasSubstr(message));
}

}  // namespace weft::test
