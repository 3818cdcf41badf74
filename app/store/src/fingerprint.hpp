#pragma once

// What tells one model from another: a checksum of all that it says, by name. Letter case, the names of
// variables and labels, and the order of declarations, facts and conjuncts do not count.
//
// Stores hold these numbers, so they must not change from one version of Weft to the next. A new feature of
// the language may add to the bytes only in a model that uses it.

#include <cstdint>

#include <weft/core/model.hpp>

namespace weft::store {

std::uint64_t domain_fingerprint(const Model& model);
std::uint64_t problem_fingerprint(const Model& model);

}  // namespace weft::store
