#pragma once

// The layout of a store's database, its version, and the model that it belongs to.

#include <weft/core/model.hpp>

#include "database.hpp"

namespace weft::store {

/// Whether no transaction was ever committed. Throws StoreError for a newer version.
bool is_blank(Database& database);

/// Within a transaction.
void create_schema(Database& database, const Model& model);

/// Throws StoreError for a store of another model, and Damage.
void check_schema(Database& database, const Model& model);

/// Reads every page of all that `load` needs, and with `history` also of the rest. Throws Damage.
void check_pages(Database& database, bool history);

}  // namespace weft::store
