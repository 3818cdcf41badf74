#pragma once

// Plans as files. docs/plans.md describes the formats.

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include <weft/core/error.hpp>
#include <weft/core/model.hpp>
#include <weft/core/plan.hpp>

namespace weft::formats {

enum class Format : std::uint8_t {
  text,  ///< Actions and times, without the task tree.
  json,  ///< The whole plan.
  ipc,   ///< Actions and the task tree, without times.
  popf,  ///< As text, for PDDL tools: under POPF's heading, with 0.001 between dependent actions.
};

/// What only the popf format needs.
struct WriteOptions {
  std::chrono::duration<double> planning_time{};
  /// Hears of each due date or sync constraint that the separations overrun, and of each separation that
  /// has no room. The file has the same as comments.
  std::function<void(const std::string&)> warn;
};

/// The file is well formed, but is no plan for the model: it names an action, object or id that does not
/// exist, gives the wrong number of arguments, or uses a task twice. This makes the plan invalid, where
/// any other InputError means that it could not be read.
class MismatchError : public InputError {
 public:
  using InputError::InputError;
};

/// The plan's ids must name something, and its tasks must form a tree. For popf it must be valid, and have
/// its constraints.
std::string write_plan(const Model& model, const Plan& plan, Format format, const WriteOptions& options = {});

/// Reads any of the formats, and tells them apart by content. The plan may still be invalid.
/// Throws InputError or MismatchError.
Plan read_plan(const Model& model, std::shared_ptr<const Source> source);

}  // namespace weft::formats
