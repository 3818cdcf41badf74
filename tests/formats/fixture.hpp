#pragma once

#include <string>
#include <string_view>

#include <gmock/gmock.h>

#include <weft/formats/plan_file.hpp>

namespace weft::test {

/// Three requests, First, Second and Third, each to carry a parcel: (Load van parcel), then (Label parcel).
Model post_office();

/// A valid plan for it that uses every member of Plan. Third is unplanned.
Plan post_plan(const Model& model);

/// A model without time that asks for (Visit-Both a b), by two of (Go place).
Model tour();

Plan read(const Model& model, std::string_view text);

/// "syntax: " or "mismatch: " and then the first line of the error, or "read" where there is none.
std::string outcome(const Model& model, std::string_view text);

/// The message of the plan's violation, or "valid".
std::string verdict(const Model& model, const Plan& plan);

/// Expects the plans to be equal in every member.
void expect_same(const Plan& actual, const Plan& expected);

}  // namespace weft::test
