#include "improver.hpp"

#include <future>

#include <fmt/core.h>
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

namespace weft::service {
namespace {

/// On a thread of its own, since a thread cannot raise its priority again, and must not hold the desk at a
/// low one.
bool search_politely(Improvement& improvement, Desk& desk) {
  const auto search = [&] {
    constexpr int politeness = 10;
    const auto thread = static_cast<id_t>(::gettid());
    ::setpriority(PRIO_PROCESS, thread, ::getpriority(PRIO_PROCESS, thread) + politeness);
    return improvement.search(desk.search());
  };
  return std::async(std::launch::async, search).get();
}

/// A search makes several copies of the model and the plan, and glibc would keep their pages.
void return_free_memory() {
#ifdef __GLIBC__
  ::malloc_trim(0);
#endif
}

}  // namespace

Improver::Improver(Desk& desk, const Options& options, Metrics& metrics, io::Log& log)
    : desk_(desk), patience_(options.patience), metrics_(metrics), log_(log) {
  if (options.search.effort > 0) {
    thread_ = std::jthread([this](const std::stop_token& stop) { run(stop); });
  }
}

void Improver::nudge() {
  const std::scoped_lock lock(mutex_);
  last_nudge_ = Clock::now();
  if (!first_nudge_) {
    first_nudge_ = last_nudge_;
    nudged_.notify_one();
  }
}

void Improver::run(const std::stop_token& stop) {
  while (await_lull(stop)) {
    try {
      metrics_.count_improvement(improve());
      return_free_memory();
    } catch (const Stopped&) {
      return;
    } catch (const std::exception& error) {
      metrics_.count_improvement(Outcome::failed);
      log_.write(fmt::format("warning: the plan was not improved: {}", error.what()));
    }
  }
}

bool Improver::await_lull(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  nudged_.wait(lock, stop, [this] { return first_nudge_.has_value(); });
  while (!stop.stop_requested()) {
    const Clock::time_point due =
        std::min(later(last_nudge_, patience_.quiet), later(*first_nudge_, patience_.most));
    if (Clock::now() >= due) {
      first_nudge_.reset();
      return true;
    }
    nudged_.wait_until(lock, stop, due, [] { return false; });
  }
  return false;
}

Outcome Improver::improve() {
  constexpr int most_attempts = 5;
  Improvement improvement = Desk::Seat(desk_).scheduler().begin_improvement();
  for (int attempt = 0; attempt < most_attempts; ++attempt) {
    if (!search_politely(improvement, desk_)) {
      return Outcome::unimproved;
    }
    desk_.prepare(improvement.jobs());
    if (Desk::Seat(desk_).scheduler().adopt(improvement) == Adoption::adopted) {
      return Outcome::adopted;
    }
  }
  return Outcome::stale;
}

}  // namespace weft::service
