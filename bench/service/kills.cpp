#include <algorithm>
#include <atomic>
#include <future>
#include <set>
#include <thread>

#include <fmt/core.h>

#include "executor.hpp"
#include "trials.hpp"

namespace weft::trials {
namespace {

using Statuses = std::multimap<std::string, std::string>;
using std::chrono::microseconds;

constexpr std::size_t customer_count = 3;
constexpr std::size_t busy_backlog = 30;
constexpr std::size_t longest_life_microseconds = 80'000;

/// Submits and cancels requests, and remembers what was acknowledged.
class Customer {
 public:
  Customer(std::size_t number, std::uint64_t seed)
      : number_(number), workload_(Rail{}, seed + number), random_(seed + number) {}

  /// In a busy cell it takes back each request, so that the backlog stays small.
  void act(Line& line, bool busy) {
    const std::string name = fmt::format("c{}_{}", number_, sent_++);
    if (line.submit(workload_.with_new_item(name))) {
      accepted_.push_back(name);
      const std::string& unwanted = busy ? name : accepted_[random_.below(accepted_.size())];
      if (line.cancel(unwanted)) {
        canceled_.insert(unwanted);
      }
    }
    std::this_thread::sleep_for(microseconds{random_.below(4000)});
  }

  std::size_t acknowledged() const { return accepted_.size() + canceled_.size(); }

  std::size_t lost(const Statuses& statuses) const {
    return static_cast<std::size_t>(std::ranges::count_if(accepted_, [&](const std::string& name) {
      return statuses.count(name) != 1 ||
             (canceled_.contains(name) && statuses.find(name)->second != name_of(Status::canceled));
    }));
  }

 private:
  std::size_t number_;
  Workload workload_;
  Random random_;
  std::size_t sent_ = 0;
  std::vector<std::string> accepted_;
  std::set<std::string> canceled_;
};

std::size_t lost_events(const Executor& executor, std::span<const PlanEntry> plan, Time now) {
  std::map<ActionNumber, Time> starts;
  std::map<ActionNumber, Time> ends;
  for (const PlanEntry& action : plan) {
    if (action.phase != Phase::planned) {
      starts[action.number] = action.start;
    }
    if (action.phase == Phase::done) {
      ends[action.number] = action.end;
    }
  }
  std::vector<std::pair<ActionNumber, Time>> missing;
  std::ranges::set_difference(executor.started(), starts, std::back_inserter(missing));
  std::ranges::set_difference(executor.finished(), ends, std::back_inserter(missing));
  return missing.size() + (now < executor.now() ? 1 : 0);
}

class KillTrial {
 public:
  explicit KillTrial(const Setting& setting)
      : server_(setting, Rail{}, {"--effort", "0"}), random_(setting.seed) {
    for (std::size_t number = 0; number < customer_count; ++number) {
      customers_.emplace_back(number, setting.seed);
    }
  }

  void kill_under_load() {
    load([&] { server_.kill(); });
    ++result_.under_load;
    if (result_.under_load % 4 == 0) {
      server_.start_and_kill(microseconds{random_.below(longest_life_microseconds / 4)});
    }
    restart();
  }

  void kill_when_quiet() {
    load([] {});
    const std::string plan = HttpLine{server_.port()}.get("/v1/plan");
    server_.kill();
    restart();
    ++result_.quiet;
    result_.changed_plans += HttpLine{server_.port()}.get("/v1/plan") == plan ? 0U : 1U;
  }

  const Kills& result() const { return result_; }

 private:
  /// Keeps all clients at work for a random time, and until `ending` has returned.
  template <class Ending>
  void load(const Ending& ending) {
    std::atomic<bool> over = false;
    const auto client = [&](auto step) {
      return std::async(std::launch::async, [&over, step, port = server_.port()] {
        try {
          for (HttpLine line{port}; !over;) {
            step(line);
          }
        } catch (const NoAnswer&) {
          // That is what a kill looks like.
        }
      });
    };
    std::vector<std::future<void>> clients;
    for (Customer& customer : customers_) {
      clients.push_back(client([&](Line& line) { customer.act(line, busy_); }));
    }
    clients.push_back(client([&](Line& line) {
      executor_.start(line, line.dispatch());
      executor_.finish_next(line, Time::units(static_cast<std::int64_t>(executor_.finished().size() % 3)));
    }));
    std::this_thread::sleep_for(microseconds{random_.below(longest_life_microseconds)});
    ending();
    over = true;
    std::ranges::for_each(clients, &std::future<void>::get);
  }

  void restart() {
    server_.start();
    HttpLine line{server_.port()};
    const Statuses statuses = line.statuses();
    const std::vector<PlanEntry> plan = line.whole_plan();
    const Time now = line.dispatch().now;
    std::size_t lost = lost_events(executor_, plan, now);
    result_.acknowledged = executor_.started().size() + executor_.finished().size();
    for (const Customer& customer : customers_) {
      lost += customer.lost(statuses);
      result_.acknowledged += customer.acknowledged();
    }
    result_.lost = std::max(result_.lost, lost);
    executor_.resume(plan, now);
    const auto is_queued = [](const auto& entry) { return entry.second == name_of(Status::queued); };
    busy_ = static_cast<std::size_t>(std::ranges::count_if(statuses, is_queued)) > busy_backlog;
  }

  Server server_;
  Random random_;
  std::vector<Customer> customers_;
  Executor executor_;
  bool busy_ = false;
  Kills result_;
};

}  // namespace

Kills kill_repeatedly(std::size_t kills, const Setting& setting) {
  KillTrial trial{setting};
  for (std::size_t count = 1; count <= kills; ++count) {
    trial.kill_under_load();
    if (count % 5 == 0) {
      trial.kill_when_quiet();
    }
  }
  return trial.result();
}

}  // namespace weft::trials
