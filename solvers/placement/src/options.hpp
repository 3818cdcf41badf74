#pragma once

#include <weft/placement/schedule.hpp>

#include "timeline_world.hpp"

namespace weft::placement {

/// A complete placement of a request, as the choices that lead to it.
struct Option {
  htn::Bounds bounds;
  std::vector<std::size_t> script;
  Cost cost;
  Time start;
  bool interleaves = false;  ///< It uses a resource between two steps of a request that was lifted in part.
};

/// Generates options for one request on the plan as it stands, and commits one.
class Options final : private Referee {
 public:
  /// `lifted` is the work that has to go back on the timelines after the request.
  Options(PartialPlan& plan, RequestId request, const Settings& settings, const Pricing& pricing,
          std::span<const Step> lifted = {});

  /// The best option, if one costs less than `to_beat`. The plan is left as it was.
  std::optional<Option> find_best(std::optional<Cost> to_beat = {});
  /// Why the last call found none.
  htn::Restarts::Verdict verdict() const { return verdict_; }
  void commit(const Option& option);

 private:
  Ruling on_progress(Time finish) override;
  bool rules_out(Time finish) override;
  Ruling on_complete(Time finish) override;
  bool interleaves() const;
  /// Returns the decisions of the run, however it ended.
  std::vector<htn::Decision> explore(const htn::Bounds& bounds, std::vector<std::size_t> script,
                                     htn::Restarts* restarts = nullptr);

  PartialPlan& plan_;
  RequestId request_;
  const Settings& settings_;
  const Pricing& pricing_;
  std::span<const Step> lifted_;
  StepIndex first_step_;
  const htn::Search* search_ = nullptr;  ///< While one explores.
  std::optional<Cost> to_beat_;
  Cost last_cost_;
  std::optional<Option> best_;
  std::vector<htn::Decision> best_path_;
  htn::Restarts::Verdict verdict_ = htn::Restarts::Verdict::again;
};

}  // namespace weft::placement
