#include "sample.hpp"

namespace weft::test {
namespace {

using store::Store;
using testing::HasSubstr;

class Damaged : public StoreTest {
 protected:
  void write_flipped(const std::string& name, std::string bytes, std::size_t offset) const {
    bytes[offset] = static_cast<char>(bytes[offset] ^ (1 << (offset % 8)));
    scratch.write(name, bytes);
  }
};

TEST_F(Damaged, ATruncatedFileIsRefused) {
  create_sample();
  const std::string whole = scratch.read("cell.db");
  std::vector<std::size_t> lengths{16, 99, 100, whole.size() - 1};
  for (std::size_t length = 512; length < whole.size(); length += 512) {
    lengths.push_back(length);
  }
  for (const std::size_t length : lengths) {
    scratch.write("cell.db", whole.substr(0, length));
    EXPECT_THAT(refusal(), HasSubstr("it is damaged")) << length;
  }
}

TEST_F(Damaged, ATruncatedFileIsRefusedBesideItsLog) {
  create_and_kill(3);
  std::filesystem::resize_file(file, 4096);
  EXPECT_THAT(refusal(), HasSubstr("it is damaged"));
}

TEST_F(Damaged, AFlippedBitIsRefusedOrHarmless) {
  create_sample();
  const Ledger sample = sample_ledger();
  const std::string whole = scratch.read("cell.db");
  int refused = 0;
  for (std::size_t offset = 0; offset < whole.size(); ++offset) {
    // Most of each page is empty.
    if (whole[offset] == 0 && offset > 100 && offset % 4096 > 20) {
      continue;
    }
    write_flipped("cell.db", whole, offset);
    if (refusal() != "accepted") {
      ++refused;
      continue;
    }
    Store store{file, yard()};
    ASSERT_TRUE(same(store.load(), without_past(sample))) << offset;
    ASSERT_EQ(store.over({}, 10).size(), 2) << offset;
    for (const auto& [number, job] : sample.jobs) {
      ASSERT_TRUE(same(store.find(job->request.name), job)) << offset;
    }
  }
  EXPECT_GT(refused, 1000);
}

TEST_F(Damaged, AFlippedBitInTheLogIsNotTakenForItsEnd) {
  create_and_kill(8);
  const std::string log = scratch.read("cell.db-wal");
  constexpr std::size_t header = 32;
  constexpr std::size_t frame = 24 + 4096;
  for (std::size_t offset = 0; offset < header + 12 * frame; ++offset) {
    if (offset < header || (offset - header) % frame < 24 || offset % 1000 == 0) {
      write_flipped("cell.db-wal", log, offset);
      ASSERT_THAT(refusal(), HasSubstr("its log does not match its checksum")) << offset;
    }
  }
}

TEST_F(Damaged, RowsThatAreMissingOrMisplacedAreRefused) {
  for (const std::string statement :
       {"DELETE FROM model", "DELETE FROM tallies", "DELETE FROM objects WHERE position = 1",
        "DELETE FROM objects WHERE position = 2", "DROP TABLE cells", "DROP INDEX past_names",
        "UPDATE live_jobs SET number = 2 WHERE number = 1", "UPDATE live_jobs SET name = 'x'",
        "UPDATE past_jobs SET number = 9 WHERE number = 5", "UPDATE past_jobs SET data = x''",
        "UPDATE cells SET data = (SELECT max(data) FROM cells)",
        "UPDATE tallies SET data = (SELECT data FROM model)", "INSERT INTO live_jobs SELECT * FROM past_jobs",
        "PRAGMA user_version = 0"}) {
    std::filesystem::remove(file);
    create_sample();
    ASSERT_EQ(sql(statement), "");
    EXPECT_THAT(refusal(), HasSubstr("it is damaged")) << statement;
  }
}

TEST_F(Damaged, TheHistoryOfALargeStoreIsCheckedAsItIsRead) {
  Ledger ledger = sample_ledger();
  Job large = *ledger.jobs.at(JobNumber{5});
  large.memo.assign(std::size_t{33} << 20U, 'm');
  ledger.jobs[large.number] = std::make_shared<const Job>(large);
  Store{file, yard()}.create(ledger);
  sql("UPDATE past_jobs SET data = x'00' WHERE number = 2");
  {
    Store store{file, yard()};
    EXPECT_TRUE(same(store.load(), without_past(ledger)));
    EXPECT_THAT([&] { store.find("second"); },
                testing::ThrowsMessage<store::StoreError>(HasSubstr("it is damaged")));
    EXPECT_THROW(store.over({}, 1), store::StoreError);
  }
  sql("UPDATE live_jobs SET data = x'00' WHERE number = 1");
  EXPECT_THAT(refusal(), HasSubstr("it is damaged"));
}

}  // namespace
}  // namespace weft::test
