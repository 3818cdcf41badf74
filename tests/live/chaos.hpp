#pragma once

// A seeded day of submissions, cancellations, delays, failures and outages, with an audit after each step.

#include <functional>
#include <map>
#include <optional>

#include <weft/core/random.hpp>

#include "shift.hpp"
#include "shop_floor.hpp"

namespace weft::test {

class Chaos {
 public:
  /// Makes up the task, the objects and the facts of a request with this name.
  using Customer = std::function<Submission(const std::string& name, Random& random)>;

  struct Counts {
    std::size_t accepted = 0;
    std::size_t displaced = 0;
    std::size_t canceled = 0;
    std::size_t failures = 0;
    std::size_t outages = 0;
    std::size_t completed = 0;
  };

  /// The floor, if there is one, judges each start.
  Chaos(const Model& model, Customer customer, std::uint64_t seed, Counts& counts,
        ShopFloor* floor = nullptr);

  /// Stops at the first failed expectation.
  void run(int steps);
  /// Mends everything, and lets the work run out.
  void calm_down();
  Shift& shift() { return shift_; }
  const std::vector<Submission>& accepted() const { return accepted_; }
  /// All that it has done, for a report of a failure.
  const std::string& log() const { return log_; }

 private:
  void step();
  void submit();
  void cancel();
  bool start_one();
  bool finish_one();
  void fail_one();
  void switch_a_resource();
  void improve();
  void pass_time();
  void tell(const std::string& what, const std::vector<Event>& events);
  void note(const std::string& what);

  Shift shift_;
  Customer customer_;
  Random random_;
  Counts& counts_;
  ShopFloor* floor_;
  std::vector<Submission> accepted_;
  std::set<std::string> down_;
  std::size_t submitted_ = 0;
  std::string log_;
};

}  // namespace weft::test
