#pragma once

// A ledger's future on timelines: what a live scheduler searches and dispatches on.
//
// A frame has a model of its own, whose initial state is the present. An action that starts or ends leaves
// the timelines, its effects become that state, and its points are fixed. New requests and time go through
// the frame at the cost of what they change. For anything else, such as a failure, and to shed the points
// of finished work, a new frame is made from the ledger: exactly as it was if that still holds, and else
// in the same order with fresh repairs.

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include <weft/core/model_editor.hpp>
#include <weft/core/trail.hpp>
#include <weft/placement/schedule.hpp>

namespace weft::placement {

using Jobs = std::set<JobNumber>;

/// Of a job's own actions that have not ended.
struct Forecast {
  Span span{Time::infinity(), Time{}};
  std::set<ObjectId> resources;
  bool is_offered = false;
};

/// In the order of their times.
std::vector<TimedFact> timed_facts_to_come(const Problem& original, const Tallies& tallies);

/// Whether the action adds to the fluent or takes from it as it starts.
bool adds_at_start(const Action& action, FluentId fluent);

/// An action that may start, or is running.
struct Due {
  ActionNumber number{};
  JobNumber job{};
  Time duration;
  bool is_validated = false;
};

class Frame {
 public:
  /// Has the ledger's state and clock, and no action yet. Throws InputError where a plug-in refuses the
  /// state. `original` outlives the frame.
  Frame(const Model& original, const plugin::Plugins& plugins, const Ledger& ledger);
  ~Frame();

  /// The job is in the middle of using these. While it has no place, no job that is not may work with them.
  void engage(JobNumber job, const std::set<ObjectId>& resources);

  // One of these two fills a new frame. Where it fails, the frame is of no further use.
  /// Every action, exactly where the ledger has it.
  [[nodiscard]] bool restore(const Ledger& ledger);
  /// Only those that are running. Returns one that cannot be, in the state that holds.
  [[nodiscard]] const Commitment* resume(const Ledger& ledger);

  // Planning. A trial is a Checkpoint on the trail. Where one of these gives no set of jobs, it has left the
  // frame half changed; else the set has those that have lost their places.
  Trail& trail();
  /// Appends the work of these jobs in the order of its ranks, with fresh repairs.
  std::optional<Jobs> keep(std::span<const JobPtr> jobs);
  /// Appends the repairs among these actions as they are.
  [[nodiscard]] bool pin(const Ledger& ledger, std::span<const Due> ready);
  std::optional<Jobs> withdraw(const Jobs& jobs);
  /// Of a job that has begun, only the rest is placed. Changes nothing where it refuses.
  std::optional<Refusal> place(const Job& job, Settings settings);
  /// For a job that has begun and is not placed: appends, as repairs, those of its next actions that do not
  /// touch what a request names.
  void wind_down(const Job& job);
  /// Places the job before these, if it then finishes sooner than `to_beat`.
  std::optional<Jobs> place_ahead(const Job& job, const Settings& settings, const Jobs& behind, Time to_beat);
  /// Brings the ledger up to date with the planning. Call it outside any trial.
  void record(Books& books);

  // The model.
  const Model& model() const;
  RequestId request_of(JobNumber job) const;
  /// What the fact's cell holds at present.
  Value value_of(const Fact& fact) const;
  /// Whether `add` can take these, which no action in the plan may depend on.
  bool can_add(const Request& request, std::span<const Object> objects, std::span<const Fact> facts);
  void add(const Job& job, std::span<const Object> objects, std::span<const Fact> facts);
  /// Takes back what has been added since, for a job that is not placed.
  void truncate(ModelExtent extent);
  /// For a job that is not placed.
  void set_due(JobNumber job, Time due);
  /// For a job that has ended.
  void close(JobNumber job);

  // Execution. Where one of these fails, the books have the event and the frame is of no further use.
  std::vector<Due> ready() const;
  /// For an action that is planned.
  std::optional<Due> ready(ActionNumber action) const;
  std::vector<Due> running() const;
  /// Later planning leaves these actions as they are, unless it withdraws their jobs. Returns whether all are
  /// ready; the others are passed over.
  bool offer(std::span<const Due> actions);
  std::vector<Due> offered() const;
  void mark_validated();
  [[nodiscard]] bool advance(Time time, Books& books);
  /// For an action that is ready.
  void start(ActionNumber action, Books& books);
  /// For one that is running. It fails where the plan had something else happen first.
  [[nodiscard]] bool finish(ActionNumber action, Books& books);
  /// The space that a running action has taken from a plug-in, and those that it was taken for.
  std::vector<ObjectId> taken_by(ActionNumber action) const;
  /// Lets the timed facts and the steps without an action happen that are due.
  void run_unattended(Books& books);

  // Reading.
  bool is_placed(JobNumber job) const;
  Time finish_of(JobNumber job) const;
  Forecast forecast(JobNumber job) const;
  std::map<JobNumber, Forecast> forecasts() const;
  /// For an action that is planned.
  Time earliest_start(ActionNumber action) const;
  Time makespan() const;
  Time total_finish() const;
  /// The frame's problem, with the state that the plan ends in.
  Problem sequel() const;
  /// Lists no request as unplanned.
  Plan plan() const;
  std::size_t size() const;
  std::size_t finished_steps() const;
  std::size_t network_size() const;
  /// How many steps have been put on the timelines so far, on trial too.
  std::size_t work() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace weft::placement
