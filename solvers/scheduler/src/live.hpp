#pragma once

// A scheduler in service: a ledger, and the frame that has its future on timelines.
//
// The ledger is the truth. Each operation edits the books and keeps the frame in step; its caller then keeps
// the change or takes it back, and a frame that is out of step is simply made again.

#include <memory>
#include <optional>
#include <span>

#include <weft/placement/frame.hpp>

#include "admission.hpp"
#include "names.hpp"
#include "offline.hpp"

namespace weft::scheduling {

using Causes = std::map<JobNumber, std::string>;

/// Throws Fault unless the validator passes it.
Plan validated(const Model& model, const plugin::Plugins& plugins, Plan plan);

class Live {
 public:
  /// Without a frame. Throws InputError where the ledger's numbers are not those of its own tallies.
  Live(std::shared_ptr<const Setting> setting, Ledger ledger);

  const Ledger& ledger() const { return books_.ledger(); }
  placement::Books& books() { return books_; }
  /// Good from `prepare` on.
  placement::Frame& frame() const { return *frame_; }
  const Model& model() const { return frame_->model(); }
  const std::shared_ptr<const Setting>& setting() const { return setting_; }

  // live.cpp
  /// Makes a frame if there is none. That changes the books only if their plan no longer holds.
  void prepare(const SearchOptions& options);
  /// A new frame, with nothing but the running actions.
  void clear_frame();
  void take_back(bool frame_is_whole);
  /// Throws Fault unless the validator passes it.
  Plan plan() const;
  std::vector<Order> dispatch();
  std::vector<Order> orders(std::span<const placement::Due> actions) const;
  /// Null where the ledger has none of this name.
  JobPtr find(std::string_view name) const;

  // requests.cpp
  /// A quote, like a refusal, is for taking back.
  enum class Intent : std::uint8_t { submit, quote };
  /// Throws InputError where it does not fit the model or the state.
  Resolved check(const Submission& submission) const;
  Answer submit(Resolved resolved, Intent intent, const SearchOptions& options);
  std::optional<Rejection> cancel(JobNumber number, const SearchOptions& options);

  // events.cpp
  /// Throws InputError where one does not fit the model.
  void check(std::span<const Event> events) const;
  std::optional<Rejection> report(std::span<const Event> events, const SearchOptions& options);

  // replanning.cpp
  /// How hard to look for room for the jobs in standby.
  enum class Zeal : std::uint8_t { none, brief, full };
  void revive(Zeal zeal, const SearchOptions& options);

 private:
  class Reporter;

  bool must_go_on(const Job& job) const { return job.has_begun() || starting_.contains(job.number); }
  void open_frame();
  void note_engagements();
  void validate_for(std::span<const placement::Due> actions) const;
  /// Makes a new frame: the ledger's plan if that holds, and else one as close to it as can be found.
  void refit(const SearchOptions& options);
  void replan(const SearchOptions& options);
  std::optional<Jobs> lay_out(const SearchOptions& options);
  /// Makes a frame of the jobs that have begun, the excused without their due dates. Returns those left out.
  Causes lay_out_begun(const Causes& excused, const SearchOptions& options);
  Jobs keep_or_lose(std::span<const JobPtr> jobs);
  void place_again(const Jobs& lost, const SearchOptions& options);
  /// Gives the jobs that were held up half way their work back. The frame is then out of step.
  void resume_suspended();
  bool can_resume(const Job& job, const SearchOptions& options);
  void fail_overdue();
  void send_to_standby(JobNumber number, std::string cause);
  void displace(const Admitted& admitted, const Job& newcomer);
  void end(JobNumber job, Status status);
  /// Ends a job that is planned or in standby, and frees its time.
  void drop(JobNumber number, const SearchOptions& options);
  /// Ends the jobs that the last event has completed, or brought to their safe point.
  Zeal conclude(const SearchOptions& options);

  std::shared_ptr<const Setting> setting_;
  placement::Books books_;
  std::unique_ptr<placement::Frame> frame_;
  /// While events are taken: the jobs whose ready actions they report as started, though perhaps too late.
  Jobs starting_;
  /// The last dispatch, which must outlive a frame that a quote or a rejected call has spoiled.
  std::vector<placement::Due> offered_;
};

/// The state that has been reported cannot be squared with an action that is running.
class Contradiction : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace weft::scheduling
