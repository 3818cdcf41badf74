#pragma once

// Parts of a model as HDDL text, for plans and messages. Names are spelled as declared, and a
// variable that the binding fixes is shown as its object.

#include <span>
#include <string>
#include <string_view>

#include <weft/core/model.hpp>

namespace weft {

/// "(lift crane1 box2)", with "?" for an argument that is still open.
std::string describe_call(const Model& model, std::string_view name, std::span<const ObjectId> args);

/// "(fuel truck1)" or "arm1.block"
std::string describe_cell(const Model& model, FluentId fluent, std::span<const ObjectId> args);

std::string describe(const Model& model, const Subtask& ground);
std::string describe(const Model& model, Value value);
std::string describe(const Model& model, const Term& term, const Scope& scope, const Binding& binding);
std::string describe(const Model& model, const Condition& condition, const Scope& scope,
                     const Binding& binding);

}  // namespace weft
