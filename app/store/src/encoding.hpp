#pragma once

// From the parts of a ledger to the bytes of rows. Each call checks what it is given, and throws Damage.

#include <span>
#include <string>

#include <weft/core/ledger.hpp>

#include "catalog.hpp"

namespace weft::store {

struct CellRow {
  std::string key;
  std::string data;
};

/// `arriving` are the objects that come with the change, and are not in the catalog yet.
std::string encode(const Job& job, const Catalog& catalog, std::span<const Object> arriving);
std::string encode(const Tallies& tallies, const Catalog& catalog, std::span<const Object> arriving);
CellRow encode(const Fact& fact, const Catalog& catalog, std::span<const Object> arriving);
std::string encode(const Object& object, const Catalog& catalog);

/// In lower case, as the model may be spelled otherwise when the store is next opened.
std::string cell_key(const Fact& fact, const Catalog& catalog, std::span<const Object> arriving);

}  // namespace weft::store
