#pragma once

// What a live scheduler has committed to, as plain data: the state that holds, and each request with its
// task tree and its actions. It holds decisions and no search state, so it can be stored, and a scheduler
// with another search can take it up.
//
// Earliest times move with every delay, so the plan is kept as an order: each start and end has a rank, and
// two events that touch the same resource or cell happen in the order of their ranks. A delay therefore
// changes one job, and a new request adds one.

#include <cstdint>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <weft/core/plan.hpp>
#include <weft/core/problem.hpp>

namespace weft {

/// Counts requests from 1, in the order of their arrival.
enum class JobNumber : std::uint64_t {};
using BranchId = Id<struct JobBranchTag>;

/// A node of a request's task tree.
struct Branch {
  BranchId parent;  ///< None for the root.
  SubtaskId subtask;
  MethodId method;  ///< None for the root and for an action.
  Binding binding;  ///< The parameters of the method's network, or of the request's.

  bool operator==(const Branch&) const = default;
};

/// An action that is planned, running or past.
struct Commitment {
  ActionNumber number{};
  ActionId action;  ///< None for a step that only carries the conditions of a method without subtasks.
  std::vector<ObjectId> args;
  BranchId leaf;  ///< None for a repair, and for an action whose task was begun again.
  bool repair = false;
  Phase phase = Phase::planned;
  /// Real once they have happened. Until then, as they were planned when the action got its ranks.
  Time start;
  Time end;
  std::uint64_t start_rank = 0;
  std::uint64_t end_rank = 0;
  Time shortest;  ///< The bounds on its duration. The longest may be infinite.
  Time longest;
  ActionNumber leads_to{};           ///< An action of its job that waits for it, though they share nothing.
  std::vector<std::uint32_t> lanes;  ///< Which unit it holds of each resource. Empty where all are the first.
  /// While it runs: the values that its start replaced, to be put back if it fails. Of a number that it added
  /// to or took from, the amount to add.
  std::vector<Fact> replaced;
  std::vector<ObjectId> blocked;  ///< Once it has failed: what stays out of service until it is observed.

  bool operator==(const Commitment&) const = default;
};

/// In the words of Open-RMF.
enum class Status : std::uint8_t {
  queued,
  underway,
  standby,  ///< It has no place in the plan, and waits for one.
  completed,
  canceled,
  failed,
};

std::string_view name_of(Status status);
std::string_view name_of(Phase phase);

/// A request, and how far it has come.
struct Job {
  JobNumber number{};
  Request request;
  RequestId origin;  ///< Which of the problem's own requests it is. None for one that was submitted.
  std::string memo;  ///< The submitter's own text.
  Status status = Status::queued;
  std::string cause;      ///< Why it is in standby, or has failed.
  bool late = false;      ///< It was underway when its due date became impossible, and goes on without one.
  bool stopping = false;  ///< It is canceled at its next safe point.
  IdVector<BranchId, Branch> tree;  ///< Parents first, and leaves in the order of their placing.
  std::vector<Commitment> commitments;

  bool is_planned() const { return status <= Status::underway; }
  bool has_ended() const { return status >= Status::completed; }
  /// Whether an action of its own, as opposed to a repair, is running or done.
  bool has_begun() const;
  /// Ended, and with no action that is planned, runs or blocks anything.
  bool is_over() const;
};

/// Jobs are shared between copies of a ledger, and replaced whole.
using JobPtr = std::shared_ptr<const Job>;

/// The small part of a ledger, which every change carries whole.
struct Tallies {
  Time now;
  std::uint64_t jobs = 0;  ///< The last number given out, as are the next two.
  std::uint64_t actions = 0;
  std::uint64_t ranks = 0;
  std::size_t timed_facts = 0;  ///< How many have happened, in the order of their times.
  std::set<ObjectId> down;

  bool operator==(const Tallies&) const = default;
};

/// What one operation did to a ledger.
struct Change {
  Tallies tallies;
  std::vector<Object> objects;  ///< New ones.
  std::vector<Fact> facts;
  std::vector<JobPtr> jobs;  ///< New or changed. One that is over leaves the ledger with this change.
};

struct Ledger {
  struct Cell {
    FluentId fluent;
    std::vector<ObjectId> args;

    friend auto operator<=>(const Cell&, const Cell&) = default;
  };

  Tallies tallies;
  std::vector<Object> objects;  ///< Their ids follow those of the problem's own.
  std::map<Cell, Value> state;  ///< A cell that is missing here has the value that the problem gave it.
  std::map<JobNumber, JobPtr> jobs;

  void apply(const Change& change);
};

}  // namespace weft
