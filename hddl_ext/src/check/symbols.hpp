#pragma once

#include <cstdint>
#include <unordered_set>
#include <vector>

#include <weft/core/domain.hpp>

#include "check/attribute_table.hpp"
#include "check/type_table.hpp"
#include "check/warnings.hpp"

namespace weft::hddl {

/// `name {attribute = value ...}`
struct Instance {
  const Form* name;
  const Form* values;
};

/// A use of `over all` that is right only if nothing changes the fluent. That is not known until both
/// files are read.
struct ConstancyClaim {
  enum class Place : std::uint8_t { method_precondition, initial_state };

  Place place;
  FluentId fluent;
  const Form* form;
};

/// What the passes have declared so far. It points into the documents, which must outlive it.
struct Symbols {
  TypeTable types;
  AttributeTable attributes;
  Domain domain;                       ///< All but its types.
  IdVector<ObjectId, Object> objects;  ///< The constants, then the problem's own.
  IdVector<ObjectId, const Form*> object_declarations;

  NameTable<ObjectId> object_ids;
  NameTable<FluentId> fluent_ids;  ///< Without the attributes.
  NameTable<TaskId> task_ids;
  NameTable<MethodId> method_ids;

  std::vector<Instance> instances;
  std::unordered_set<FluentId> time_fluents;  ///< Those whose values are durations, or add up to one.
  std::vector<ConstancyClaim> constancy_claims;
  Warnings warnings;
};

}  // namespace weft::hddl
