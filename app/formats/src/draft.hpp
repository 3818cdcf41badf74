#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "input.hpp"

namespace weft::formats {

/// The id by which a file knows an action or a task, at one place where the file writes it.
struct FileId {
  std::uint64_t number = 0;
  std::size_t offset = 0;
};

/// Weft numbers the actions from 0, unless they have numbers of their own, and then the tasks.
class FileIds {
 public:
  explicit FileIds(const Plan& plan) : plan_(plan) {
    for (const StepId step : plan.actions.ids()) {
      first_task_ = std::max(first_task_, (*this)(step) + 1);
    }
  }

  std::uint64_t operator()(PlanNode node) const {
    const auto* step = std::get_if<StepId>(&node);
    if (step == nullptr) {
      return first_task_ + std::get<PlannedTaskId>(node).index();
    }
    const ActionNumber number = plan_.actions[*step].number;
    return number == ActionNumber{} ? step->index() : static_cast<std::uint64_t>(number);
  }

 private:
  const Plan& plan_;
  std::uint64_t first_task_ = 0;
};

/// A plan whose parts refer to each other by the file's ids, which may be any numbers in any order.
struct Draft {
  struct Action {
    FileId id;
    PlannedAction planned;
    std::vector<FileId> after;
  };

  struct Task {
    FileId id;
    PlannedTask planned;
    std::vector<FileId> children;
  };

  struct Request {
    RequestId request;
    std::vector<FileId> roots;
  };

  struct Point {
    std::optional<FileId> action;
    Endpoint endpoint = Endpoint::start;
  };

  struct Constraint {
    Point from;
    Point to;
    Time min;
    Time max;
  };

  std::vector<Action> actions;
  std::vector<Task> tasks;
  std::vector<Request> requests;
  std::vector<Constraint> constraints;
  std::vector<Refusal> unplanned;
};

/// Sorts the actions by start and resolves the ids. No task of the result has two parents, so a walk down
/// from any root ends.
Plan link(Draft draft, const Input& input);

}  // namespace weft::formats
