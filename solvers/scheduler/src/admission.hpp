#pragma once

// Finding room for a job among others of different priorities.
//
// A job goes ahead of the less important ones that have not begun, if those all still fit. Else it takes the
// best place that delays others only within their windows. Where there is none, it displaces as few of the
// less important as a bounded search can find.

#include <optional>

#include <weft/placement/frame.hpp>
#include <weft/scheduler/scheduler.hpp>

namespace weft::scheduling {

using placement::Jobs;

struct Admitted {
  std::optional<Refusal> refusal;
  Jobs displaced;
};

class Admission {
 public:
  enum class Force : std::uint8_t { none, overtake, displace };

  Admission(placement::Frame& frame, const Ledger& ledger, const SearchOptions& options);

  /// The job is in the frame's model, and not placed. A refusal leaves the frame as it was.
  Admitted admit(const Job& job, Force force);
  /// For a job that is refused: the earliest due date found that would get it in, if possible without
  /// displacing any.
  std::optional<Time> offer(const Job& job);

 private:
  Jobs lesser_than(const Job& job) const;
  /// These give the jobs that are left without a place, or nothing where they fail.
  std::optional<Jobs> overtake(const Job& job, Time to_beat);
  std::optional<Jobs> replace(const Job& job, const Jobs& victims);
  std::optional<Jobs> place_again(const Job& newcomer, const Jobs& lost);
  std::optional<Jobs> displace(const Job& job, const Jobs& lesser, const std::optional<Jobs>& by_overtaking);
  std::optional<Jobs> find_fewer(const Job& job, const Jobs& lesser, const Jobs& known);
  std::optional<Time> finish_if_due(const Job& job, Time due, Objective objective, Force force);
  std::optional<Time> offer(const Job& job, Objective asked, Force force);

  placement::Frame& frame_;
  const Ledger& ledger_;
  placement::Settings settings_;
};

/// The important and the urgent first.
std::vector<JobNumber> by_urgency(const Ledger& ledger, const Jobs& jobs);

}  // namespace weft::scheduling
