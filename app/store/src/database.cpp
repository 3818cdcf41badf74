#include "database.hpp"

#include <system_error>

#include <sqlite3.h>

#include <weft/store/store.hpp>

#include "bytes.hpp"

namespace weft::store {
namespace {

void expect_success(int result, sqlite3* connection) {
  if (result == SQLITE_OK || result == SQLITE_ROW || result == SQLITE_DONE) {
    return;
  }
  std::string cause = sqlite3_errmsg(connection);
  // The statements are fixed, so a plain error means that the file's schema is not what it was.
  if (result == SQLITE_CORRUPT || result == SQLITE_NOTADB || result == SQLITE_ERROR) {
    throw Damage(cause);
  }
  if (const int error = sqlite3_system_errno(connection); error != 0 && result != SQLITE_FULL) {
    cause += " (" + std::generic_category().message(error) + ")";
  }
  throw StoreError(cause);
}

void expect_success(int result, sqlite3_stmt* statement) {
  expect_success(result, sqlite3_db_handle(statement));
}

}  // namespace

void Rows::Reset::operator()(sqlite3_stmt* statement) const {
  sqlite3_reset(statement);
  sqlite3_clear_bindings(statement);
}

bool Rows::next() {
  const int result = sqlite3_step(statement_.get());
  expect_success(result, statement_.get());
  return result == SQLITE_ROW;
}

std::int64_t Rows::integer(int column) const {
  return sqlite3_column_int64(statement_.get(), column);
}

std::string_view Rows::bytes(int column) const {
  const auto* const data = static_cast<const char*>(sqlite3_column_blob(statement_.get(), column));
  return {data, static_cast<std::size_t>(sqlite3_column_bytes(statement_.get(), column))};
}

void Rows::bind(int position, std::int64_t number) {
  expect_success(sqlite3_bind_int64(statement_.get(), position, number), statement_.get());
}

void Rows::bind(int position, std::string_view text) {
  expect_success(
      sqlite3_bind_text64(statement_.get(), position, text.data(), text.size(), SQLITE_STATIC, SQLITE_UTF8),
      statement_.get());
}

void Rows::bind(int position, Blob blob) {
  expect_success(
      sqlite3_bind_blob64(statement_.get(), position, blob.bytes.data(), blob.bytes.size(), SQLITE_STATIC),
      statement_.get());
}

void Database::Release::operator()(sqlite3* connection) const {
  sqlite3_close(connection);
}

void Database::Release::operator()(sqlite3_stmt* statement) const {
  sqlite3_finalize(statement);
}

Database::Database(const std::string& path) {
  sqlite3* connection = nullptr;
  const int result =
      sqlite3_open_v2(path.c_str(), &connection, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, "unix-none");
  connection_.reset(connection);
  expect_success(result, connection);
}

std::int64_t Database::integer(std::string_view sql) {
  Rows rows = query(sql);
  require(rows.next(), "a row is missing");
  return rows.integer(0);
}

void Database::keep_log(bool keep) {
  sqlite3_db_config(connection_.get(), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, keep ? 1 : 0, nullptr);
}

sqlite3_stmt* Database::prepared(std::string_view sql) {
  if (const auto found = statements_.find(sql); found != statements_.end()) {
    return found->second.get();
  }
  sqlite3_stmt* statement = nullptr;
  expect_success(sqlite3_prepare_v3(connection_.get(), sql.data(), static_cast<int>(sql.size()),
                                    SQLITE_PREPARE_PERSISTENT, &statement, nullptr),
                 connection_.get());
  statements_[std::string{sql}].reset(statement);
  return statement;
}

void Database::roll_back() {
  // After some failures SQLite has rolled back by itself.
  if (sqlite3_get_autocommit(connection_.get()) == 0) {
    run("ROLLBACK");
  }
}

}  // namespace weft::store
