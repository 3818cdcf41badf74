#pragma once

// From the bytes of rows to the parts of a ledger. Each call checks what it returns, and throws Damage.

#include <string_view>

#include <weft/core/ledger.hpp>

#include "catalog.hpp"

namespace weft::store {

JobPtr decode_job(std::string_view row, const Catalog& catalog);
/// The catalog must have all stored objects, which the row counts.
Tallies decode_tallies(std::string_view row, const Catalog& catalog);
Fact decode_fact(std::string_view row, const Catalog& catalog);
Object decode_object(std::string_view row, const Catalog& catalog);

}  // namespace weft::store
