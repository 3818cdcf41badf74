#include <fmt/core.h>

#include <weft/store/store.hpp>

#include "bytes.hpp"
#include "schema.hpp"
#include "store_file.hpp"
#include "tables.hpp"

namespace weft::store {
namespace {

/// A larger store has its history checked only as it is read, so that the time to open it is bounded.
constexpr std::uintmax_t largest_checked_whole = std::uintmax_t{32} << 20U;

/// Runs `work`, and turns what goes wrong with the store into an `Error` that names it.
template <class Error, class Work>
auto explained(const std::string& title, std::string_view verb, const Work& work) {
  try {
    return work();
  } catch (const Damage& damage) {
    throw Error(fmt::format("cannot {} {}: it is damaged: {}", verb, title, damage.what()));
  } catch (const StoreError& error) {
    throw Error(fmt::format("cannot {} {}: {}", verb, title, error.what()));
  } catch (const std::filesystem::filesystem_error& error) {
    throw Error(fmt::format("cannot {} {}: {}", verb, title, error.code().message()));
  }
}

}  // namespace

struct Store::State {
  State(const std::filesystem::path& path, const Model& model)
      : title(path.empty() ? "the temporary store" : fmt::format("the store '{}'", path.string())),
        catalog(model) {}

  void connect();
  void inspect();
  void mark_as_store();
  void begin_writing();
  ChangedRows rows_of(const Change& change);
  void commit(const Change& change);

  std::string title;
  Catalog catalog;
  PreparedJobs prepared;
  std::optional<StoreFile> file;  ///< Before the database, so that it is unlocked last.
  std::optional<Database> database;
  bool blank = true;
  bool writing = false;
};

void Store::State::connect() {
  database.emplace(file ? file->path().string() : "");
  // A store that is refused keeps the log it came with. One that is made here for reading is removed.
  database->keep_log(file && file->had_log());
  // The index of the log is then in memory, and not in a third file.
  database->run("PRAGMA locking_mode = EXCLUSIVE");
}

void Store::State::inspect() {
  blank = is_blank(*database);
  if (!blank) {
    check_schema(*database, catalog.model());
    check_pages(*database, file->size() <= largest_checked_whole);
    read_objects(*database, catalog);
  }
}

/// The mark is one write of one page, so a file that a kill leaves behind is either empty or known as ours.
void Store::State::mark_as_store() {
  try {
    database->run("PRAGMA journal_mode = MEMORY");
    database->run(fmt::format("PRAGMA application_id = {}", application_id));
  } catch (const StoreError&) {
    database.reset();
    std::filesystem::resize_file(file->path(), 0);
    connect();
    throw;
  }
}

void Store::State::begin_writing() {
  if (file && file->size() == 0) {
    mark_as_store();
  }
  database->run("PRAGMA cache_size = -2048");  // In KiB.
  if (file) {
    database->run("PRAGMA synchronous = FULL");
    database->run("PRAGMA journal_mode = WAL");
    // A checkpoint holds up the write that sets it off, so they are kept small.
    database->run("PRAGMA wal_autocheckpoint = 256");
    database->run("PRAGMA journal_size_limit = 8388608");
    database->keep_log(false);
  } else {
    database->run("PRAGMA synchronous = OFF");
    database->run("PRAGMA journal_mode = MEMORY");
  }
  writing = true;
}

ChangedRows Store::State::rows_of(const Change& change) {
  try {
    return {change, catalog, prepared};
  } catch (const Damage& damage) {
    throw Fault(fmt::format("a change cannot be stored: {}", damage.what()));
  }
}

void Store::State::commit(const Change& change) {
  const ChangedRows rows = rows_of(change);
  explained<StoreError>(title, "write", [&] {
    if (!writing) {
      begin_writing();
    }
    database->transact([&] {
      if (blank) {
        create_schema(*database, catalog.model());
      }
      rows.write(*database);
    });
  });
  blank = false;
  for (const Object& object : change.objects) {
    catalog.add(object);
  }
}

Store::Store(const std::filesystem::path& file, const Model& model)
    : state_(std::make_unique<State>(file, model)) {
  explained<InputError>(state_->title, "use", [&] {
    if (!file.empty()) {
      state_->file.emplace(file);
    }
    state_->connect();
    state_->inspect();
  });
}

Store::~Store() = default;

std::optional<Ledger> Store::load() {
  if (state_->blank) {
    return std::nullopt;
  }
  return explained<InputError>(state_->title, "use",
                               [&] { return read_ledger(*state_->database, state_->catalog); });
}

void Store::create(const Ledger& ledger) {
  if (!state_->blank) {
    throw Fault("the store has been created already");
  }
  Change whole{.tallies = ledger.tallies, .objects = ledger.objects};
  for (const auto& [cell, value] : ledger.state) {
    whole.facts.push_back({cell.fluent, cell.args, value});
  }
  for (const auto& [number, job] : ledger.jobs) {
    whole.jobs.push_back(job);
  }
  state_->commit(whole);
  try {
    // Otherwise the file alone, copied without its log, would pass for a new store.
    state_->database->run("PRAGMA wal_checkpoint");
  } catch (const StoreError&) {
    // All is safe in the log, and a later checkpoint will move it.
  }
}

void Store::write(const Change& change) {
  if (state_->blank) {
    throw Fault("the store has not been created");
  }
  state_->commit(change);
}

void Store::prepare(std::span<const JobPtr> jobs) {
  state_->prepared.add(jobs, state_->catalog);
}

JobPtr Store::find(std::string_view name) {
  if (state_->blank) {
    return nullptr;
  }
  return explained<StoreError>(state_->title, "read",
                               [&] { return read_job(*state_->database, state_->catalog, name); });
}

std::vector<JobPtr> Store::over(JobNumber after, std::size_t limit) {
  if (state_->blank) {
    return {};
  }
  return explained<StoreError>(state_->title, "read",
                               [&] { return read_past(*state_->database, state_->catalog, after, limit); });
}

}  // namespace weft::store
