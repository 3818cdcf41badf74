#include "schema.hpp"

#include <vector>

#include <fmt/core.h>

#include <weft/store/store.hpp>

#include "bytes.hpp"
#include "fingerprint.hpp"

namespace weft::store {
namespace {

constexpr std::int64_t schema_version = 1;

constexpr std::string_view schema_text =
#include "schema.sql.inc"
    ;

std::vector<std::string_view> schema_statements() {
  constexpr std::string_view separator = ";\n";
  std::vector<std::string_view> statements;
  for (std::string_view rest = schema_text; !rest.empty();) {
    statements.push_back(rest.substr(0, rest.find(separator)));
    rest.remove_prefix(statements.back().size() + separator.size());
  }
  return statements;
}

void expect_same(ByteReader& stored, std::string_view part, std::string_view name,
                 std::uint64_t fingerprint) {
  const std::string_view stored_name = stored.text();
  if (stored.number() == fingerprint) {
    return;
  }
  throw StoreError(
      fold_case(stored_name) == fold_case(name)
          ? fmt::format("it belongs to another model: the {} '{}' has changed. Restore that file and state "
                        "the change by an 'observed' event, or start a new store",
                        part, name)
          : fmt::format("it belongs to another model: its {} is '{}', not '{}'", part, stored_name, name));
}

void expect_ok(Rows verdict) {
  require(verdict.next(), "it cannot be checked");
  if (const std::string_view finding = verdict.bytes(0); finding != "ok") {
    throw Damage(std::string{finding.substr(finding.rfind('\n') + 1)});
  }
}

}  // namespace

bool is_blank(Database& database) {
  const std::int64_t version = database.integer("PRAGMA user_version");
  if (version > schema_version) {
    throw StoreError(
        fmt::format("it is from a newer version of Weft: its schema version is {}, and this one reads {}",
                    version, schema_version));
  }
  const bool blank = database.integer("SELECT count(*) FROM sqlite_schema") == 0;
  require(version == (blank ? 0 : schema_version), "its schema version is wrong");
  return blank;
}

void create_schema(Database& database, const Model& model) {
  for (const std::string_view statement : schema_statements()) {
    database.run(statement);
  }
  database.run(fmt::format("PRAGMA user_version = {}", schema_version));
  ByteWriter row;
  row.text(model.domain().name);
  row.number(domain_fingerprint(model));
  row.text(model.problem().name);
  row.number(problem_fingerprint(model));
  database.run("INSERT INTO model VALUES (1, ?)", Blob{seal(row.take())});
}

void check_schema(Database& database, const Model& model) {
  for (const std::string_view statement : schema_statements()) {
    require(database.query("SELECT 1 FROM sqlite_schema WHERE sql = ?", statement).next(),
            "its tables are not those of a store");
  }
  Rows row = database.query("SELECT data FROM model WHERE id = 1");
  require(row.next(), "it names no model");
  ByteReader stored{unseal(row.bytes(0))};
  expect_same(stored, "domain", model.domain().name, domain_fingerprint(model));
  expect_same(stored, "problem", model.problem().name, problem_fingerprint(model));
}

void check_pages(Database& database, bool history) {
  if (!history) {
    for (const std::string_view table : {"tallies", "objects", "cells", "live_jobs"}) {
      expect_ok(database.query(fmt::format("PRAGMA integrity_check({})", table)));
    }
    return;
  }
  expect_ok(database.query("PRAGMA integrity_check(1)"));
  for (Rows rows = database.query("SELECT number, data FROM past_jobs"); rows.next();) {
    require(ByteReader{unseal(rows.bytes(1))}.number() == static_cast<std::uint64_t>(rows.integer(0)),
            "a request is under another's number");
  }
}

}  // namespace weft::store
