#include "popf/capped_run.hpp"

#include <gmock/gmock.h>

#include "support/process.hpp"

namespace weft::test {
namespace {

using popf::Ending;

Ending ending_of(std::vector<std::string> command, const popf::Caps& caps = {}) {
  const Scratch scratch;
  return popf::run_capped(std::move(command), caps, {scratch.path("run")}).ending;
}

TEST(CappedRun, ArgumentsStayText) {
  const Scratch scratch;
  EXPECT_EQ(popf::run_capped({"/bin/echo", "$HOME; a  *"}, {}, {scratch.path("run")}).ending,
            Ending::success);
  EXPECT_EQ(scratch.read("run.out"), "$HOME; a  *\n");
}

TEST(CappedRun, AFailureIsNoCap) {
  EXPECT_EQ(ending_of({"/bin/false"}), Ending::failure);
  EXPECT_EQ(ending_of({"/no/such/program"}), Ending::failure);
}

TEST(CappedRun, StopsABusyProgramAndASleepingOne) {
  EXPECT_EQ(ending_of({"/bin/sh", "-c", "while :; do :; done"}, {.seconds = 1}), Ending::out_of_time);
  EXPECT_EQ(ending_of({"/bin/sleep", "100"}, {.seconds = 1}), Ending::out_of_time);
}

TEST(CappedRun, CapsMemory) {
  const Scratch scratch;
  popf::run_capped({"/bin/sh", "-c", "ulimit -v"}, {.mebibytes = 100}, {scratch.path("run")});
  EXPECT_EQ(scratch.read("run.out"), "102400\n");
  EXPECT_EQ(ending_of({"/bin/sh", "-c", "echo std::bad_alloc >&2; exit 134"}), Ending::out_of_memory);
}

}  // namespace
}  // namespace weft::test
