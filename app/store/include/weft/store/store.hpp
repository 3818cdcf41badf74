#pragma once

// A live scheduler's ledger on disk, in SQLite, with the jobs that have left it.
//
// Each job, object and cell of the state is one row, and a Change is one synced transaction, so a write costs
// what has changed. Jobs that are over move to a table of their own, which loading does not read. Rows hold
// names, never ids, and end in a checksum. What is written passes the same checks as what is read, so a
// change that was acknowledged cannot keep the store from opening. docs/store.md gives the format.

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string_view>
#include <vector>

#include <weft/core/ledger.hpp>
#include <weft/core/model.hpp>

namespace weft::store {

/// The store could not be read or written, as on a full disk. It holds what it held before.
class StoreError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// One thread at a time may use a store, except for `prepare`.
class Store {
 public:
  /// Opens the file, or makes it; with an empty path nothing outlives the store. `model` is the one that was
  /// read from the domain and the problem, and must outlive the store. Throws InputError, and leaves the file
  /// as it is, where it is in use, damaged, of another model or of a newer version.
  Store(const std::filesystem::path& file, const Model& model);
  Store(const Store&) = delete;
  Store& operator=(const Store&) = delete;
  ~Store();

  /// Nothing for a new store. Throws InputError where what is stored makes no sense.
  std::optional<Ledger> load();
  /// Fills a new store. Jobs that are over may be among the ledger's.
  void create(const Ledger& ledger);
  /// On disk once this returns. Throws StoreError, or Fault where the change does not fit the model.
  void write(const Change& change);
  /// Does ahead of time what it can of writing these jobs. Any thread may call it at any time.
  void prepare(std::span<const JobPtr> jobs);

  /// Null where no request, over or not, has the name in any letter case. This and `over` throw
  /// StoreError where a row is damaged.
  JobPtr find(std::string_view name);
  /// At most `limit` of the jobs that are over, by number, from the first after `after`.
  std::vector<JobPtr> over(JobNumber after, std::size_t limit);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace weft::store
