#include "capped_run.hpp"

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <system_error>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "files.hpp"

namespace weft::popf {
namespace {

bool redirect(int stream, const char* path, int flags) {
  return ::dup2(::open(path, flags | O_CLOEXEC), stream) == stream;
}

/// The limits and the alarm outlive `exec`, so nothing has to watch the program.
[[noreturn]] void become(char* const* argv, const Caps& caps, const Logs& logs) {
  const rlimit cpu{caps.seconds, caps.seconds + 1};
  const rlimit memory{rlim_t{caps.mebibytes} << 20U, rlim_t{caps.mebibytes} << 20U};
  const rlimit no_core{0, 0};
  if (redirect(STDIN_FILENO, "/dev/null", O_RDONLY) &&
      redirect(STDOUT_FILENO, logs.out().c_str(), O_WRONLY) &&
      redirect(STDERR_FILENO, logs.err().c_str(), O_WRONLY) && ::setrlimit(RLIMIT_CPU, &cpu) == 0 &&
      ::setrlimit(RLIMIT_AS, &memory) == 0 && ::setrlimit(RLIMIT_CORE, &no_core) == 0) {
    ::alarm(caps.seconds * Caps::patience);
    ::execv(argv[0], argv);
  }
  std::perror(argv[0]);
  ::_exit(127);
}

double in_seconds(timeval time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

Ending ending_of(int status, const Usage& usage, const Caps& caps, const Logs& logs) {
  if (WIFEXITED(status) && WEXITSTATUS(status) == 0) {
    return Ending::success;
  }
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  if (signal == SIGXCPU || signal == SIGALRM || usage.cpu_seconds >= caps.seconds) {
    return Ending::out_of_time;
  }
  // The system only refuses memory, and does not say that it did.
  const bool starved =
      usage.peak_mebibytes > 0.9 * caps.mebibytes || load(logs.err()).find("bad_alloc") != std::string::npos;
  return starved ? Ending::out_of_memory : Ending::failure;
}

}  // namespace

Usage run_capped(std::vector<std::string> command, const Caps& caps, const Logs& logs) {
  save(logs.out(), "");
  save(logs.err(), "");
  std::vector<char*> argv;
  for (std::string& word : command) {
    argv.push_back(word.data());
  }
  argv.push_back(nullptr);

  const auto began = std::chrono::steady_clock::now();
  const pid_t child = ::fork();
  if (child == 0) {
    become(argv.data(), caps, logs);
  }
  int status = 0;
  rusage used{};
  if (child < 0 || ::wait4(child, &status, 0, &used) != child) {
    throw std::system_error(errno, std::generic_category(), command.front());
  }
  Usage usage{.wall_seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count(),
              .cpu_seconds = in_seconds(used.ru_utime) + in_seconds(used.ru_stime),
              .peak_mebibytes = static_cast<double>(used.ru_maxrss) / 1024};
  usage.ending = ending_of(status, usage, caps, logs);
  return usage;
}

}  // namespace weft::popf
