#include "server.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <system_error>
#include <thread>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <weft/generator/rail_problem.hpp>

namespace weft::trials {

Server::Server(const Setting& setting, Rail rail, const std::vector<std::string>& flags)
    : store_(setting.folder / "cell.db") {
  const std::filesystem::path domain = setting.folder / "domain.hddl";
  const std::filesystem::path problem = setting.folder / "problem.hddl";
  std::filesystem::create_directories(setting.folder);
  std::ofstream{domain} << generator::rail_domain();
  std::ofstream{problem} << rail.problem();
  std::filesystem::remove(store_);
  command_ = {setting.weft, "serve", domain, problem, "--store", store_, "--port", "0"};
  command_.insert(command_.end(), flags.begin(), flags.end());
  // Clients write to a server that has just been killed.
  std::signal(SIGPIPE, SIG_IGN);
  start();
}

void Server::spawn() {
  std::vector<char*> argv(command_.size() + 1);
  std::ranges::transform(command_, argv.begin(), [](std::string& word) { return word.data(); });
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw std::system_error(errno, std::generic_category(), "pipe");
  }
  const pid_t child = ::fork();
  if (child == 0) {
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
    ::dup2(ends[1], STDOUT_FILENO);
    ::execv(argv[0], argv.data());
    ::_exit(127);
  }
  if (child < 0) {
    throw std::system_error(errno, std::generic_category(), "fork");
  }
  ::close(ends[1]);
  output_ = ends[0];
  process_ = child;
}

void Server::start() {
  spawn();
  std::string line;
  for (char letter = 0; letter != '\n'; line += letter) {
    if (::read(output_, &letter, 1) != 1) {
      kill();
      throw std::runtime_error(fmt::format("{} serve did not start", command_.front()));
    }
  }
  port_ = static_cast<std::uint16_t>(std::stoi(line.substr(line.rfind(':') + 1)));
}

void Server::start_and_kill(std::chrono::microseconds life) {
  spawn();
  std::this_thread::sleep_for(life);
  kill();
}

void Server::kill() {
  if (process_ != 0) {
    ::kill(process_, SIGKILL);
    ::waitpid(process_, nullptr, 0);
    ::close(output_);
    process_ = 0;
  }
}

std::size_t Server::resident_bytes() const {
  std::size_t all_pages = 0;
  std::size_t resident_pages = 0;
  std::ifstream{fmt::format("/proc/{}/statm", process_)} >> all_pages >> resident_pages;
  return resident_pages * static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
}

}  // namespace weft::trials
