#pragma once

// From the names in a message to the ids of a model. All throw InputError where a name does not fit.

#include <span>
#include <vector>

#include <weft/core/model.hpp>
#include <weft/scheduler/messages.hpp>

namespace weft::scheduling {

struct Resolved {
  Request request;
  std::string memo;
  std::vector<Object> objects;  ///< Those that are new. Their ids follow the model's.
  std::vector<Fact> facts;
};

Resolved resolve(const Model& model, const Submission& submission);
std::vector<Fact> resolve(const Model& model, std::span<const Statement> statements);
ObjectId resolve_resource(const Model& model, const std::string& name);

}  // namespace weft::scheduling
