#pragma once

// Requests placed on timelines, one at a time.
//
// A request is decomposed by htn::Search while each of its actions is placed: at the end of the plan,
// with repairs for what it lacks there, or in an earlier slot whose state suits it. One complete
// placement is an option. The choices of the first option are revisited from the top, each rival being
// completed greedily, until the cap is reached; the best option is committed.
//
// Repairs follow from the work around them, so no action is slotted in behind one. To get there, the
// plan is reopened: the later work is lifted off the timelines, its repairs are dropped, and after the
// new request it goes back in its old order with fresh repairs.

#include <memory>
#include <optional>

#include <weft/core/objective.hpp>
#include <weft/core/plan.hpp>
#include <weft/core/trail.hpp>
#include <weft/htn/restarts.hpp>
#include <weft/placement/books.hpp>
#include <weft/placement/outline.hpp>
#include <weft/plugin/plugin.hpp>

namespace weft::placement {

struct Settings {
  Objective objective = Objective::makespan;
  std::size_t option_cap = 1;
  htn::Budget budget;      ///< For finding one request's first option.
  bool diagnose = true;    ///< Without it a refusal is quick, but proves and explains nothing.
  bool persist = false;    ///< Where the budget's steps run out, try again with more.
  bool with_goal = false;  ///< The problem's goal must hold afterwards.
  /// When later work may be lifted to make room, which costs as much as placing it again.
  enum class Reopening : std::uint8_t { freely, unless_long, for_a_due_date };
  Reopening reopening = Reopening::freely;
};

class Engine;
class PartialPlan;

class Schedule {
 public:
  /// The model may gain requests later. Throws InputError where a plug-in is missing or does not fit.
  Schedule(const Model& model, const plugin::Plugins& plugins);
  ~Schedule();

  /// Under a Checkpoint on it, `place` can be undone.
  Trail& trail();
  /// Changes nothing where it refuses.
  std::optional<Refusal> place(RequestId request, const Settings& settings);

  /// Fills an empty schedule. Where that fails, the schedule is of no further use.
  [[nodiscard]] bool adopt(const Outline& outline, bool with_goal);

  /// Of an empty schedule, which must outlive it: the first that a plug-in has, if any.
  std::unique_ptr<plugin::Terrain> terrain();

  std::size_t size() const;
  Time makespan() const;
  Time total_finish() const;
  /// How many steps have been put on the timelines so far, on trial too.
  std::size_t work() const;

  /// Each action at its earliest time.
  Plan plan() const;
  /// Writes the tree and the actions of each request that is placed into its job.
  void record(Books& books, const IdVector<RequestId, JobNumber>& jobs) &&;

 private:
  std::unique_ptr<Engine> engine_;
  std::unique_ptr<PartialPlan> plan_;
};

}  // namespace weft::placement
