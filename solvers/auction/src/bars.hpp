#pragma once

#include <algorithm>

#include <weft/core/model.hpp>

namespace weft::auction {

/// Keeps a subtask to one robot, and to those that it names itself.
inline void keep_to(const Model& model, TypeId agent_type, ObjectId robot, Subtask& subtask) {
  for (const ObjectId other :
       agent_type.valid() ? model.objects_of(agent_type) : std::span<const ObjectId>{}) {
    if (other != robot && std::ranges::count(subtask.args, Value::of(other), &Term::constant) == 0) {
      subtask.barred.push_back(other);
    }
  }
}

}  // namespace weft::auction
