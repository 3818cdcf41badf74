#pragma once

// The values of attributes. Most become facts; the reserved ones describe requests and graphs.

#include <map>

#include "check/fact_table.hpp"
#include "syntax/document.hpp"

namespace weft::hddl {

struct ReservedValue {
  Attribute attribute;
  const Form* name;
  const Form* value;
};

/// The reserved attributes that one object sets.
struct ReservedValues {
  const Form* owner = nullptr;
  std::vector<ReservedValue> values;

  /// Null where it is not set.
  const ReservedValue* find(Attribute::Role role) const;
};

using ReservedByObject = std::map<ObjectId, ReservedValues>;

/// Adds the problem's `:object-instances` to those of `symbols`.
void gather_instances(const Document& problem, Symbols& symbols);

/// Sets the plain attributes of all instances in `facts`, and returns the others.
ReservedByObject read_instances(Symbols& symbols, FactTable& facts);

}  // namespace weft::hddl
