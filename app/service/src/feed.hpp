#pragma once

// The changes, as server-sent events. The writer appends to a short backlog and never waits for a reader; a
// reader that falls behind the backlog is dropped, and starts afresh when it connects again.

#include <condition_variable>
#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <span>

#include "exchange.hpp"

namespace weft::service {

class Feed {
 public:
  explicit Feed(const Limits& limits) : limits_(limits) {}

  /// What the first `hello` says.
  void begin(Time now);
  void publish(const Change& change);
  /// Throws Objection where there are too many readers.
  Reply subscribe();
  /// Ends all streams.
  void close();
  std::size_t readers() const { return readers_; }

 private:
  class Reader;

  const Limits& limits_;
  std::atomic<std::size_t> readers_ = 0;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::shared_ptr<const std::string>> backlog_;
  std::uint64_t version_ = 0;  ///< The number of the backlog's last event.
  Time now_;
  bool closed_ = false;
};

}  // namespace weft::service
