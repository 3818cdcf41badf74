#pragma once

// Plans as files. docs/plans.md describes the three formats.

#include <cstdint>
#include <memory>
#include <string>

#include <weft/core/error.hpp>
#include <weft/core/model.hpp>
#include <weft/core/plan.hpp>

namespace weft::formats {

enum class Format : std::uint8_t {
  text,  ///< Actions and times, without the task tree.
  json,  ///< The whole plan.
  ipc,   ///< Actions and the task tree, without times.
};

/// The file is well formed, but is no plan for the model: it names an action, object or id that does not
/// exist, gives the wrong number of arguments, or uses a task twice. This makes the plan invalid, where
/// any other InputError means that it could not be read.
class MismatchError : public InputError {
 public:
  using InputError::InputError;
};

/// The plan's ids must name something, and its tasks must form a tree.
std::string write_plan(const Model& model, const Plan& plan, Format format);

/// Reads any of the formats, and tells them apart by content. The plan may still be invalid.
/// Throws InputError or MismatchError.
Plan read_plan(const Model& model, std::shared_ptr<const Source> source);

}  // namespace weft::formats
