#pragma once

// A ledger as rows. Each call throws Damage where a row makes no sense.

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <weft/core/ledger.hpp>

#include "catalog.hpp"
#include "database.hpp"
#include "encoding.hpp"
#include "prepared_jobs.hpp"

namespace weft::store {

/// A change, checked and encoded.
class ChangedRows {
 public:
  ChangedRows(const Change& change, const Catalog& catalog, PreparedJobs& prepared);

  /// Within a transaction.
  void write(Database& database) const;

 private:
  struct JobRow {
    JobPtr job;
    std::string data;
  };

  std::string tallies_;
  std::size_t stored_objects_;
  std::vector<std::string> objects_;
  std::vector<CellRow> cells_;
  std::vector<JobRow> jobs_;
};

void read_objects(Database& database, Catalog& catalog);
Ledger read_ledger(Database& database, const Catalog& catalog);
JobPtr read_job(Database& database, const Catalog& catalog, std::string_view name);
std::vector<JobPtr> read_past(Database& database, const Catalog& catalog, JobNumber after, std::size_t limit);

}  // namespace weft::store
