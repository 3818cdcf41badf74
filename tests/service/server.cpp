#include "server.hpp"

#include <csignal>

#include <weft/hddl_ext/reader.hpp>
#include <weft/rail/rail.hpp>

#include "cli/program.hpp"

namespace weft::test {

service::Options steady_options() {
  return {.port = 0, .search = {.effort = 0}};
}

Served::Served(service::Options options, const std::string& example)
    : Served(
          hddl::read_files(test::example(example + "/domain.hddl"), test::example(example + "/problem.hddl"))
              .model,
          std::move(options)) {}

Served::Served(Model model, service::Options options)
    : service(std::move(model), {rail::make_plugin()}, std::move(options)) {}

ServeProcess::ServeProcess(std::vector<std::string> flags) {
  flags.insert(flags.begin(), {WEFT_PROGRAM, "serve", example("rail_cell/domain.hddl"),
                               example("rail_cell/problem.hddl"), "--port", "0"});
  id_ = start_program(std::move(flags), streams_);
  if (!eventually([this] { return streams_.read("out").ends_with('\n'); })) {
    throw std::runtime_error("weft serve did not start: " + stop(SIGKILL).err);
  }
}

ServeProcess::~ServeProcess() {
  if (id_ != 0) {
    stop(SIGKILL);
  }
}

Client ServeProcess::client() const {
  const std::string line = streams_.read("out");
  return Client(static_cast<std::uint16_t>(std::stoi(line.substr(line.rfind(':') + 1))));
}

Finished ServeProcess::stop(int signal) {
  ::kill(id_, signal);
  return await_program(std::exchange(id_, 0), streams_);
}

}  // namespace weft::test
