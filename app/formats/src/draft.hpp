#pragma once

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

/// Weft numbers the actions from 0, and then the tasks.
inline std::size_t file_id(const Plan& plan, PlanNode node) {
  const auto* step = std::get_if<StepId>(&node);
  return step != nullptr ? step->index() : plan.actions.size() + std::get<PlannedTaskId>(node).index();
}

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
