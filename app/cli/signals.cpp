#include "signals.hpp"

#include <csignal>

namespace weft::cli {
namespace {

std::atomic<bool> interrupted;

extern "C" void on_interrupt(int signal) {
  interrupted.store(true);
  std::signal(signal, SIG_DFL);
}

extern "C" void on_termination(int /*signal*/) {
  interrupted.store(true);
}

}  // namespace

void ignore_write_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

const std::atomic<bool>& catch_interrupt() {
  std::signal(SIGINT, on_interrupt);
  return interrupted;
}

const std::atomic<bool>& catch_termination() {
  std::signal(SIGINT, on_termination);
  std::signal(SIGTERM, on_termination);
  return interrupted;
}

}  // namespace weft::cli
