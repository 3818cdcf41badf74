#pragma once

// SQLite's C interface, with ownership and exceptions. A file that SQLite finds corrupt throws Damage, and
// any other failure StoreError.

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>

struct sqlite3;
struct sqlite3_stmt;

namespace weft::store {

/// A parameter that is bound as a blob, where a plain string is bound as text.
struct Blob {
  std::string_view bytes;
};

/// One run of a statement.
class Rows {
 public:
  explicit Rows(sqlite3_stmt* statement) : statement_(statement) {}

  /// Moves to the next row, if there is one.
  bool next();
  std::int64_t integer(int column) const;
  /// Good until the next row.
  std::string_view bytes(int column) const;

 private:
  friend class Database;
  struct Reset {
    void operator()(sqlite3_stmt* statement) const;
  };

  void bind(int position, std::int64_t number);
  void bind(int position, std::string_view text);
  void bind(int position, Blob blob);

  std::unique_ptr<sqlite3_stmt, Reset> statement_;
};

class Database {
 public:
  /// Takes no locks: the caller holds the file. An empty path makes a private temporary database.
  explicit Database(const std::string& path);

  /// Each text is prepared once. The parameters must outlive the rows.
  template <class... Parameters>
  Rows query(std::string_view sql, const Parameters&... parameters) {
    Rows rows{prepared(sql)};
    [[maybe_unused]] int position = 0;
    (rows.bind(++position, parameters), ...);
    return rows;
  }

  template <class... Parameters>
  void run(std::string_view sql, const Parameters&... parameters) {
    for (Rows rows = query(sql, parameters...); rows.next();) {
    }
  }

  /// The first column of the first row.
  std::int64_t integer(std::string_view sql);

  /// Commits what `work` does, or rolls it back and passes the exception on.
  template <class Work>
  void transact(const Work& work) {
    try {
      run("BEGIN IMMEDIATE");
      work();
      run("COMMIT");
    } catch (...) {
      roll_back();
      throw;
    }
  }

  /// Whether closing leaves the write-ahead log as it is, rather than move it into the file.
  void keep_log(bool keep);

 private:
  struct Release {
    void operator()(sqlite3* connection) const;
    void operator()(sqlite3_stmt* statement) const;
  };
  struct TextHash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  sqlite3_stmt* prepared(std::string_view sql);
  void roll_back();

  std::unique_ptr<sqlite3, Release> connection_;
  std::unordered_map<std::string, std::unique_ptr<sqlite3_stmt, Release>, TextHash, std::equal_to<>>
      statements_;
};

}  // namespace weft::store
