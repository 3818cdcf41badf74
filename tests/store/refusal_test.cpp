#include <sqlite3.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sample.hpp"

namespace weft::test {
namespace {

using store::Store;
using testing::HasSubstr;
using Refusing = StoreTest;

TEST_F(Refusing, ANewerVersion) {
  create_sample();
  sql("PRAGMA user_version = 2; DROP TABLE cells");
  EXPECT_THAT(refusal(), HasSubstr("newer version of Weft: its schema version is 2, and this one reads 1"));
}

TEST_F(Refusing, ANewerVersionThatOnlyTheLogShows) {
  create_sample();
  const pid_t child = ::fork();
  if (child == 0) {
    sqlite3* database = nullptr;
    sqlite3_open(file.c_str(), &database);
    ::_exit(sqlite3_exec(database, "PRAGMA user_version = 7", nullptr, nullptr, nullptr));
  }
  ::waitpid(child, nullptr, 0);
  ASSERT_TRUE(files().contains("cell.db-wal"));
  EXPECT_THAT(refusal(), HasSubstr("its schema version is 7"));
}

TEST_F(Refusing, AnotherProgramsDatabase) {
  sql("CREATE TABLE recipes (name TEXT)");
  EXPECT_THAT(refusal(), HasSubstr("not a Weft store, but some other SQLite database"));
  sql("PRAGMA journal_mode = WAL; PRAGMA user_version = 1");
  EXPECT_THAT(refusal(), HasSubstr("not a Weft store, but some other SQLite database"));
}

TEST_F(Refusing, WhatIsNoDatabase) {
  for (const std::string& bytes : {std::string{"\n"}, yard_text("domain.hddl"), std::string(8192, '\0')}) {
    scratch.write("cell.db", bytes);
    EXPECT_THAT(refusal(), HasSubstr("not a Weft store, nor any SQLite database"));
  }
}

TEST_F(Refusing, WhatIsNoFile) {
  std::filesystem::create_directory(file);
  EXPECT_THAT(refusal(), HasSubstr("it is a directory"));
  file = scratch.path("pipe");
  ASSERT_EQ(::mkfifo(file.c_str(), 0600), 0);
  EXPECT_THAT(refusal(), HasSubstr("it is not a regular file"));
}

TEST_F(Refusing, APlaceThatDoesNotExist) {
  file = scratch.path("missing/cell.db");
  EXPECT_THAT(refusal(), HasSubstr("cannot be opened for writing: No such file or directory"));
}

TEST_F(Refusing, APlaceThatCannotBeWritten) {
  using std::filesystem::perms;
  create_sample();
  const auto refused_with = [&](perms of_file, perms of_folder, const std::string& cause) {
    std::filesystem::permissions(file, of_file);
    std::filesystem::permissions(scratch.path(""), of_folder);
    const pid_t child = ::fork();
    if (child == 0) {
      // Permissions do not bind root.
      constexpr uid_t nobody = 65534;
      const bool bound = ::getuid() != 0 || ::setuid(nobody) == 0;
      ::_exit(bound && refusal().find(cause) != std::string::npos && !HasFailure() ? 0 : 1);
    }
    int status = 0;
    ::waitpid(child, &status, 0);
    std::filesystem::permissions(scratch.path(""), perms::owner_all);
    return status == 0;
  };
  EXPECT_TRUE(refused_with(perms{0444}, perms{0777}, "cannot be opened for writing: Permission denied"));
  EXPECT_TRUE(refused_with(perms{0666}, perms{0555}, "its log cannot be written to its directory"));
}

TEST_F(Refusing, AStoreInUseByThisProcessOrAnother) {
  Ledger ledger = without_past(sample_ledger());
  {
    Store first{file, yard()};
    EXPECT_THAT(refusal(), HasSubstr("it is in use"));
    first.create(ledger);
    EXPECT_THAT(refusal(), HasSubstr("it is in use"));
    const pid_t child = ::fork();
    if (child == 0) {
      ::_exit(refusal().ends_with("it is in use") && !HasFailure() ? 0 : 1);
    }
    int status = 0;
    ::waitpid(child, &status, 0);
    EXPECT_EQ(status, 0);
    EXPECT_EQ(sql("DELETE FROM cells"), "database is locked");
    const Change change = next_change(ledger);
    first.write(change);
    ledger.apply(change);
  }
  EXPECT_TRUE(same(Store(file, yard()).load(), ledger));
}

TEST_F(Refusing, AStoreInUseUnderAnotherName) {
  const Store first{file, yard()};
  std::filesystem::create_symlink(file, scratch.path("link.db"));
  file = scratch.path("link.db");
  EXPECT_THAT(refusal(), HasSubstr("it is in use"));
}

TEST_F(Refusing, AStoreThatAnotherSqliteProgramHasOpen) {
  create_sample();
  sqlite3* database = nullptr;
  sqlite3_open(file.c_str(), &database);
  ASSERT_EQ(sqlite3_exec(database, "SELECT * FROM cells", nullptr, nullptr, nullptr), SQLITE_OK);
  // Not through `refusal`: reading the file would drop the lock that SQLite holds for this process.
  EXPECT_THAT([&] { Store(file, yard()); }, testing::ThrowsMessage<InputError>(HasSubstr("it is in use")));
  sqlite3_close(database);
}

}  // namespace
}  // namespace weft::test
