#include "tables.hpp"

#include <limits>

#include "bytes.hpp"
#include "checks.hpp"
#include "decoding.hpp"

namespace weft::store {
namespace {

/// SQLite's integers are signed.
template <class Number>
std::int64_t as_integer(Number number) {
  constexpr std::uint64_t largest = std::numeric_limits<std::int64_t>::max();
  return static_cast<std::int64_t>(std::min(static_cast<std::uint64_t>(number), largest));
}

void write_job(Database& database, const Job& job, Blob data) {
  const std::int64_t number = as_integer(job.number);
  const std::string name = fold_case(job.request.name);
  if (job.is_over()) {
    database.run("DELETE FROM live_jobs WHERE number = ?", number);
    database.run("REPLACE INTO past_jobs VALUES (?, ?, ?)", number, name, data);
  } else {
    // An update leaves the index of names alone, which saves a page in the log.
    database.run(
        "INSERT INTO live_jobs VALUES (?, ?, ?) ON CONFLICT (number) DO UPDATE SET data = excluded.data",
        number, name, data);
  }
}

JobPtr job_in(const Rows& row, const Catalog& catalog) {
  JobPtr job = decode_job(row.bytes(2), catalog);
  require(as_integer(job->number) == row.integer(0), "a request is under another's number");
  require(fold_case(job->request.name) == row.bytes(1), "a request is under another's name");
  return job;
}

}  // namespace

ChangedRows::ChangedRows(const Change& change, const Catalog& catalog, PreparedJobs& prepared)
    : stored_objects_(catalog.added().size()) {
  Checks{catalog, change.objects}.new_objects();
  tallies_ = encode(change.tallies, catalog, change.objects);
  for (const Object& object : change.objects) {
    objects_.push_back(encode(object, catalog));
  }
  for (const Fact& fact : change.facts) {
    cells_.push_back(encode(fact, catalog, change.objects));
  }
  for (const JobPtr& job : change.jobs) {
    check_counted(*job, change.tallies);
    std::optional<std::string> row = prepared.take(job);
    jobs_.push_back({job, row ? std::move(*row) : encode(*job, catalog, change.objects)});
  }
}

void ChangedRows::write(Database& database) const {
  database.run("REPLACE INTO tallies VALUES (1, ?)", Blob{tallies_});
  std::size_t position = stored_objects_;
  for (const std::string& object : objects_) {
    database.run("INSERT INTO objects VALUES (?, ?)", as_integer(++position), Blob{object});
  }
  for (const CellRow& cell : cells_) {
    database.run("REPLACE INTO cells VALUES (?, ?)", Blob{cell.key}, Blob{cell.data});
  }
  for (const JobRow& row : jobs_) {
    write_job(database, *row.job, Blob{row.data});
  }
}

void read_objects(Database& database, Catalog& catalog) {
  for (Rows rows = database.query("SELECT position, data FROM objects ORDER BY position"); rows.next();) {
    require(rows.integer(0) == as_integer(catalog.added().size() + 1), "an object is missing");
    catalog.add(decode_object(rows.bytes(1), catalog));
  }
}

Ledger read_ledger(Database& database, const Catalog& catalog) {
  Rows tallies = database.query("SELECT data FROM tallies WHERE id = 1");
  require(tallies.next(), "its tallies are missing");
  Ledger ledger{.tallies = decode_tallies(tallies.bytes(0), catalog),
                .objects{catalog.added().begin(), catalog.added().end()}};
  for (Rows rows = database.query("SELECT cell, data FROM cells"); rows.next();) {
    Fact fact = decode_fact(rows.bytes(1), catalog);
    require(cell_key(fact, catalog, {}) == rows.bytes(0), "a fact is under another's key");
    ledger.state[{fact.fluent, std::move(fact.args)}] = fact.value;
  }
  for (Rows rows = database.query("SELECT number, name, data FROM live_jobs"); rows.next();) {
    const JobPtr job = job_in(rows, catalog);
    require(!job->is_over(), "a request that is over is among the live ones");
    check_counted(*job, ledger.tallies);
    ledger.jobs[job->number] = job;
  }
  check_distinct(ledger);
  return ledger;
}

JobPtr read_job(Database& database, const Catalog& catalog, std::string_view name) {
  const std::string folded = fold_case(name);
  for (const std::string_view sql :
       {"SELECT number, name, data FROM live_jobs WHERE name = ?",
        "SELECT number, name, data FROM past_jobs WHERE name = ? ORDER BY number DESC"}) {
    if (Rows rows = database.query(sql, folded); rows.next()) {
      return job_in(rows, catalog);
    }
  }
  return nullptr;
}

std::vector<JobPtr> read_past(Database& database, const Catalog& catalog, JobNumber after,
                              std::size_t limit) {
  std::vector<JobPtr> jobs;
  Rows rows =
      database.query("SELECT number, name, data FROM past_jobs WHERE number > ? ORDER BY number LIMIT ?",
                     as_integer(after), as_integer(limit));
  while (rows.next()) {
    jobs.push_back(job_in(rows, catalog));
    require(jobs.back()->is_over(), "a live request is among those that are over");
  }
  return jobs;
}

}  // namespace weft::store
