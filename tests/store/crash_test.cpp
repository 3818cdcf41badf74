#include <array>
#include <chrono>
#include <csignal>
#include <thread>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <weft/core/random.hpp>

#include "sample.hpp"

namespace weft::test {
namespace {

using store::Store;
using store::StoreError;

/// While it lasts, no file can be written past so many bytes.
class FullDisk {
 public:
  explicit FullDisk(rlim_t bytes) : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
    ::getrlimit(RLIMIT_FSIZE, &before_);
    const rlimit limit{bytes, before_.rlim_max};
    ::setrlimit(RLIMIT_FSIZE, &limit);
  }
  FullDisk(const FullDisk&) = delete;
  FullDisk& operator=(const FullDisk&) = delete;
  ~FullDisk() {
    ::setrlimit(RLIMIT_FSIZE, &before_);
    std::signal(SIGXFSZ, handler_);
  }

 private:
  rlimit before_{};
  void (*handler_)(int);
};

class Crashes : public StoreTest {
 protected:
  /// Goes on from what is stored, and writes a byte to the pipe for each commit.
  [[noreturn]] void write_forever(int pipe) const {
    Store store{file, yard()};
    std::optional<Ledger> ledger = store.load();
    if (!ledger) {
      ledger.emplace();
      store.create(*ledger);
    }
    while (true) {
      const Change change = next_change(*ledger);
      store.write(change);
      ledger->apply(change);
      if (::write(pipe, "+", 1) != 1) {
        ::_exit(1);
      }
    }
  }

  /// Returns how many changes were acknowledged.
  std::uint64_t write_until_killed(std::chrono::microseconds life) const {
    std::array<int, 2> pipe{};
    EXPECT_EQ(::pipe(pipe.data()), 0);
    const pid_t child = ::fork();
    if (child == 0) {
      write_forever(pipe[1]);
    }
    ::close(pipe[1]);
    std::this_thread::sleep_for(life);
    ::kill(child, SIGKILL);
    ::waitpid(child, nullptr, 0);
    std::uint64_t acknowledged = 0;
    for (char byte = 0; ::read(pipe[0], &byte, 1) == 1;) {
      ++acknowledged;
    }
    ::close(pipe[0]);
    return acknowledged;
  }
};

TEST_F(Crashes, AKilledStoreHasAllThatWasWritten) {
  const Ledger ledger = create_and_kill(5);
  EXPECT_EQ(files().size(), 2);
  EXPECT_GT(files().at("cell.db-wal").size(), 0);
  EXPECT_TRUE(same(Store(file, yard()).load(), ledger));
}

TEST_F(Crashes, KillsAtRandomMomentsLoseNothingAcknowledged) {
  Random random{1};
  Ledger expected;
  for (std::size_t round = 0; round < 100; ++round) {
    // Lives begin short, so that some end while the store is being made.
    const std::chrono::microseconds life{random.below(500 + 300 * round)};
    const std::uint64_t acknowledged = expected.tallies.jobs + write_until_killed(life);
    const Ledger found = Store(file, yard()).load().value_or(Ledger{});
    ASSERT_THAT(found.tallies.jobs, testing::AnyOf(acknowledged, acknowledged + 1));
    while (expected.tallies.jobs < found.tallies.jobs) {
      expected.apply(next_change(expected));
    }
    ASSERT_TRUE(same(found, expected));
  }
}

TEST_F(Crashes, ATornLastWriteIsDropped) {
  create_and_kill(3);
  std::filesystem::resize_file(file + "-wal", std::filesystem::file_size(file + "-wal") - 100);
  Ledger expected = without_past(sample_ledger());
  expected.apply(next_change(expected));
  expected.apply(next_change(expected));
  EXPECT_TRUE(same(Store(file, yard()).load(), expected));
}

TEST_F(Crashes, ALogWithoutItsStoreIsIgnored) {
  create_and_kill(3);
  std::filesystem::remove(file);
  EXPECT_FALSE(Store(file, yard()).load());
  create_sample();
  EXPECT_TRUE(same(Store(file, yard()).load(), without_past(sample_ledger())));
}

TEST_F(Crashes, ACreationThatWasCutShortLeavesANewStore) {
  for (const rlim_t room : {0U, 50U, 1000U, 4096U, 5000U, 20'000U}) {
    std::filesystem::remove(file);
    {
      const FullDisk full{room};
      EXPECT_THROW(create_sample(), StoreError) << room;
    }
    Store store{file, yard()};
    ASSERT_FALSE(store.load()) << room;
    {
      const FullDisk full{room};
      EXPECT_THROW(store.create(sample_ledger()), StoreError) << room;
    }
    store.create(sample_ledger());
    EXPECT_TRUE(same(store.load(), without_past(sample_ledger()))) << room;
  }
}

TEST_F(Crashes, AFullDiskChangesNothingAndPasses) {
  create_sample();
  Ledger ledger = without_past(sample_ledger());
  std::optional<Store> store{std::in_place, file, yard()};
  const auto write_next = [&] {
    const Change change = next_change(ledger);
    store->write(change);
    ledger.apply(change);
  };
  for (const rlim_t room : {0U, 100'000U, 333'333U}) {
    {
      const FullDisk full{room};
      EXPECT_THROW(
          for (int count = 0; count < 1000; ++count) { write_next(); }, StoreError);
      EXPECT_THROW(write_next(), StoreError);
      EXPECT_TRUE(same(store->load(), ledger));
      EXPECT_FALSE(store->find(next_change(ledger).jobs[0]->request.name));
    }
    write_next();
    EXPECT_TRUE(same(store->load(), ledger));
  }
  {
    const FullDisk full{0};
    EXPECT_THROW(write_next(), StoreError);
    store.emplace(file, yard());
    EXPECT_TRUE(same(store->load(), ledger));
  }
  write_next();
  store.emplace(file, yard());
  EXPECT_TRUE(same(store->load(), ledger));
}

}  // namespace
}  // namespace weft::test
