#pragma once

// Improving the future of a live plan.
//
// The jobs that must not move are laid out first. The state that they leave, with the next jobs in line, is
// a problem for the offline improver. Its answer is taken only as decompositions and an order, which go into
// a frame of their own after those jobs, where the real times decide whether the plan is any better.

#include <memory>
#include <optional>
#include <vector>

#include "live.hpp"

namespace weft::scheduling {

class Proposal {
 public:
  explicit Proposal(Live& live) { copy(live); }

  /// Starts from the newer plan, and keeps what it has found.
  void copy(Live& live);
  /// Uses nothing but its copy. Returns whether it has a better plan.
  bool search(const SearchOptions& options);
  /// The better plan, as a change to the copy that has not been kept yet.
  std::unique_ptr<Live> candidate;

 private:
  /// Lower is better.
  using Merit = std::pair<Time, Time>;
  struct Lineup {
    std::vector<JobPtr> first;
    std::vector<JobPtr> free;  ///< By their starts.
    std::vector<JobPtr> last;
  };

  Lineup line_up() const;
  std::unique_ptr<Live> lay_out(std::span<const JobPtr> first) const;
  void find_order(const SearchOptions& options);

  std::shared_ptr<const Setting> setting_;
  Ledger ledger_;
  std::vector<placement::Due> ready_;
  std::map<JobNumber, placement::Forecast> forecasts_;
  Time makespan_;
  Time total_finish_;
  std::optional<std::map<JobNumber, JobPtr>> found_;
};

}  // namespace weft::scheduling
