#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>

namespace weft::service {

/// Granted in the order of asking. With std::mutex a busy client can keep the others waiting for seconds.
class FairMutex {
 public:
  void lock() {
    std::condition_variable turn;
    std::unique_lock guard(mutex_);
    queue_.push_back(&turn);
    turn.wait(guard, [&] { return queue_.front() == &turn; });
    queue_.front() = nullptr;
  }

  void unlock() {
    const std::scoped_lock guard(mutex_);
    queue_.pop_front();
    if (!queue_.empty()) {
      queue_.front()->notify_one();
    }
  }

 private:
  std::mutex mutex_;
  std::deque<std::condition_variable*> queue_;  ///< The holder, and then those who wait.
};

}  // namespace weft::service
