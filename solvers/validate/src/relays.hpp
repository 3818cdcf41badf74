#pragma once

#include <span>

#include "subject.hpp"
#include "verdict.hpp"

namespace weft::validation {

/// The rule that a repair moves nothing that a request names, except the actor that performs it.
class RelayRule {
 public:
  explicit RelayRule(const Subject& subject);

  /// Whether the repair may give this cell this value.
  Verdict check(StepId repair, FluentId fluent, std::span<const ObjectId> args, Value value) const;

 private:
  const Subject& subject_;
  IdVector<ObjectId, RequestId> named_by_;
};

}  // namespace weft::validation
