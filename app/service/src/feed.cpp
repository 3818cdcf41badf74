#include "feed.hpp"

#include <thread>

#include <fmt/core.h>

#include "answers.hpp"

namespace weft::service {
namespace {

std::string server_event(std::string_view name, std::uint64_t version, Time now,
                         std::span<const JobPtr> jobs) {
  return fmt::format("event: {}\nid: {}\ndata: {}\n\n", name, version, write_change(version, now, jobs));
}

}  // namespace

class Feed::Reader {
 public:
  /// Under the feed's mutex.
  explicit Reader(Feed& feed)
      : feed_(feed), seen_(feed.version_), hello_(server_event("hello", seen_, feed.now_, {})) {
    ++feed_.readers_;
  }
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  ~Reader() { --feed_.readers_; }

  std::optional<std::string> next() {
    if (!hello_.empty()) {
      return std::exchange(hello_, {});
    }
    // Changes that come quickly share a write, so that many readers do not wake for each.
    std::this_thread::sleep_until(last_sent_ + std::chrono::milliseconds{50});
    std::unique_lock lock(feed_.mutex_);
    feed_.changed_.wait_for(lock, std::min(Seconds{1}, feed_.limits_.keep_alive),
                            [this] { return feed_.closed_ || feed_.version_ > seen_; });
    const std::uint64_t unseen = feed_.version_ - seen_;
    if (feed_.closed_ || unseen > feed_.backlog_.size()) {
      return std::nullopt;
    }
    const std::vector events(feed_.backlog_.end() - static_cast<std::ptrdiff_t>(unseen),
                             feed_.backlog_.end());
    seen_ = feed_.version_;
    lock.unlock();

    std::string text;
    for (const auto& event : events) {
      text += *event;
    }
    if (text.empty() && Clock::now() - last_sent_ >= feed_.limits_.keep_alive) {
      text = ": keep-alive\n\n";
    }
    if (!text.empty()) {
      last_sent_ = Clock::now();
    }
    return text;
  }

 private:
  Feed& feed_;
  std::uint64_t seen_;
  std::string hello_;
  Clock::time_point last_sent_ = Clock::now();
};

void Feed::begin(Time now) {
  const std::scoped_lock lock(mutex_);
  now_ = now;
}

void Feed::publish(const Change& change) {
  constexpr std::size_t most_events = 4096;
  {
    const std::scoped_lock lock(mutex_);
    now_ = change.tallies.now;
    if (readers_ == 0) {
      backlog_.clear();
    } else {
      backlog_.push_back(
          std::make_shared<std::string>(server_event("change", version_ + 1, now_, change.jobs)));
    }
    ++version_;
    if (backlog_.size() > most_events) {
      backlog_.pop_front();
    }
  }
  changed_.notify_all();
}

Reply Feed::subscribe() {
  const std::scoped_lock lock(mutex_);
  if (readers_ >= limits_.streams) {
    throw Objection(Code::unavailable,
                    fmt::format("the limit of {} open streams is reached", limits_.streams));
  }
  return {.content_type = "text/event-stream",
          .stream = [reader = std::make_shared<Reader>(*this)] { return reader->next(); }};
}

void Feed::close() {
  const std::scoped_lock lock(mutex_);
  closed_ = true;
  changed_.notify_all();
}

}  // namespace weft::service
