#pragma once

// A small model, a ledger for it that uses every field, and ways to get at a store's file from outside.

#include <map>
#include <string>
#include <string_view>

#include <gmock/gmock.h>

#include <weft/store/store.hpp>

#include "support/process.hpp"

namespace weft::test {

/// A file of tests/store/version_1.
std::string yard_text(std::string_view name);
const Model& yard();

/// Has two objects of its own, and five jobs, of which the second and the fifth are over.
Ledger sample_ledger(const Model& model = yard());
Ledger without_past(Ledger ledger);
/// Submits the request "rN" with the new crate "crateN", where N is the next job's number.
Change next_change(const Ledger& ledger);
JobPtr completed(const JobPtr& job);

testing::AssertionResult same(const JobPtr& actual, const JobPtr& expected);
testing::AssertionResult same(const std::optional<Ledger>& actual, const Ledger& expected);

class StoreTest : public testing::Test {
 protected:
  /// Makes the sample store, and closes it.
  void create_sample() const;
  /// Makes the sample store in another process, which writes so many changes and is killed. Returns the
  /// ledger that it had.
  Ledger create_and_kill(int changes) const;
  /// Runs statements on the file, and returns the first column of the last row.
  std::string sql(const std::string& statements) const;
  /// The bytes of each file in the folder.
  std::map<std::string, std::string> files() const;
  /// Opens and loads the store, expects InputError and that no file has changed, and returns the message.
  std::string refusal(const Model& model = yard()) const;

  Scratch scratch;
  std::string file = scratch.path("cell.db");
};

}  // namespace weft::test
