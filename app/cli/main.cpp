#include <exception>
#include <new>

#include <fmt/core.h>

#include "commands.hpp"
#include "output.hpp"
#include "signals.hpp"

namespace weft::cli {
namespace {

Exit run_reporting_errors(int argc, const char* const* argv) {
  try {
    ignore_write_signals();
    return std::visit([](const auto& command) { return run(command); }, parse_command_line(argc, argv));
  } catch (const InputError& error) {
    report(error.what());
    return Exit::bad_input;
  } catch (const std::bad_alloc&) {
    report("weft: error: out of memory");
    return Exit::gave_up;
  } catch (const std::exception& error) {
    report("weft: internal fault, please report it with the input files:");
    report(error.what());
    return Exit::fault;
  }
}

}  // namespace
}  // namespace weft::cli

int main(int argc, char** argv) {
  return static_cast<int>(weft::cli::run_reporting_errors(argc, argv));
}
