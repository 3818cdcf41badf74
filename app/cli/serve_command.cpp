#include <thread>

#include <fmt/core.h>
#include <sys/resource.h>

#include "commands.hpp"
#include "inputs.hpp"
#include "output.hpp"
#include "signals.hpp"

namespace weft::cli {
namespace {

/// The usual limit of 1,024 open files is below that of connections, and the store needs a few.
void fit_to_open_files(service::Limits& limits) {
  constexpr rlim_t spare = 32;
  rlimit files{};
  if (::getrlimit(RLIMIT_NOFILE, &files) != 0) {
    return;
  }
  const rlimit raised{std::min<rlim_t>(files.rlim_max, limits.connections + spare), files.rlim_max};
  if (raised.rlim_cur > files.rlim_cur && ::setrlimit(RLIMIT_NOFILE, &raised) == 0) {
    files = raised;
  }
  limits.connections = std::min<std::size_t>(limits.connections, std::max(files.rlim_cur, spare + 2) - spare);
  limits.streams = std::min(limits.streams, limits.connections / 2);
}

}  // namespace

Exit run(const ServeCommand& command) {
  const std::atomic<bool>& stopping = catch_termination();
  service::Options options = command.options;
  options.search.stop.interrupt = &stopping;
  options.search_limit = service::Seconds{command.search_limit};
  options.log = [](std::string_view line) { report(fmt::format("weft: {}", line)); };
  if (!command.token_file.empty()) {
    options.token = service::read_token(command.token_file);
  }
  fit_to_open_files(options.limits);
  try {
    const service::Service service(load_model(command.domain, command.problem), bundled_plugins(), options);
    print(fmt::format("listening on {}\n", service.url()));
    if (options.store.empty()) {
      report("weft: running in memory; --store FILE keeps requests and events over a restart");
    }
    while (!stopping) {
      std::this_thread::sleep_for(std::chrono::milliseconds{50});
    }
  } catch (const service::Stopped&) {
    report("weft: stopped before the first plan was made");
  }
  return Exit::done;
}

}  // namespace weft::cli
