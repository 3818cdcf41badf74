#pragma once

// A way to reach a scheduler, so that one trial can measure both the library and the service.

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include <weft/scheduler/scheduler.hpp>

namespace httplib {
class Client;
}

namespace weft::trials {

struct Dispatch {
  Time now;
  std::vector<Order> orders;  ///< At least their numbers and durations.
};

/// Each call returns whether it was accepted.
class Line {
 public:
  virtual ~Line() = default;
  virtual bool submit(const Submission& submission) = 0;
  /// Accepted only where the request is canceled at once.
  virtual bool cancel(const std::string& name) = 0;
  /// Only the clock, starts and finishes.
  virtual bool report(std::span<const Event> events) = 0;
  virtual Dispatch dispatch() = 0;
};

class LibraryLine : public Line {
 public:
  explicit LibraryLine(Scheduler& scheduler) : scheduler_(scheduler) {}

  bool submit(const Submission& submission) override { return !scheduler_.submit(submission).refusal; }
  bool cancel(const std::string& name) override;
  bool report(std::span<const Event> events) override { return !scheduler_.report(events); }
  Dispatch dispatch() override { return {scheduler_.now(), scheduler_.dispatch()}; }

 private:
  Scheduler& scheduler_;
};

class NoAnswer : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Reply {
  int status = 0;
  std::string body;
};

/// An action of `/v1/plan`.
struct PlanEntry {
  ActionNumber number{};
  std::string name;
  std::string request;
  Phase phase = Phase::planned;
  Time start;
  Time end;
};

/// One connection to a port on this machine. Throws NoAnswer, and std::runtime_error for a status other than
/// 2xx and 409.
class HttpLine : public Line {
 public:
  explicit HttpLine(std::uint16_t port);
  ~HttpLine() override;

  bool submit(const Submission& submission) override { return offer(submission).status == 201; }
  bool cancel(const std::string& name) override;
  bool report(std::span<const Event> events) override;
  Dispatch dispatch() override;

  /// Leaves out the id where the name is empty.
  Reply offer(const Submission& submission);
  std::string get(const std::string& target);
  std::vector<PlanEntry> whole_plan() { return entries("/v1/plan"); }
  std::vector<PlanEntry> future() { return entries("/v1/plan?past=false"); }
  /// The id and the status of each request.
  std::multimap<std::string, std::string> statuses();
  std::size_t network_size();

 private:
  std::vector<PlanEntry> entries(const std::string& target);

  std::unique_ptr<httplib::Client> client_;
};

}  // namespace weft::trials
