#include <limits>
#include <thread>

#include "sample.hpp"

namespace weft::test {
namespace {

using store::Store;
using Keeping = StoreTest;

constexpr std::size_t all_jobs = std::numeric_limits<std::size_t>::max();

void expect_whole_sample(Store& store) {
  const Ledger sample = sample_ledger();
  EXPECT_TRUE(same(store.load(), without_past(sample)));
  const std::vector<JobPtr> past = store.over({}, all_jobs);
  ASSERT_EQ(past.size(), 2);
  EXPECT_TRUE(same(past[0], sample.jobs.at(JobNumber{2})));
  EXPECT_TRUE(same(past[1], sample.jobs.at(JobNumber{5})));
}

TEST_F(Keeping, ANewStoreHasNothing) {
  for (int opening = 0; opening < 2; ++opening) {
    Store store{file, yard()};
    EXPECT_FALSE(store.load());
    EXPECT_FALSE(store.find("first"));
    EXPECT_TRUE(store.over({}, all_jobs).empty());
  }
}

TEST_F(Keeping, EveryFieldComesBack) {
  create_sample();
  EXPECT_EQ(files().size(), 1);
  EXPECT_EQ(sql("PRAGMA journal_mode"), "wal");
  Store store{file, yard()};
  expect_whole_sample(store);
}

TEST_F(Keeping, AStoreOfVersionOneLoadsWholeAndTakesChanges) {
  ASSERT_EQ(sql(yard_text("store.sql")), "");
  Ledger ledger = without_past(sample_ledger());
  {
    Store store{file, yard()};
    expect_whole_sample(store);
    const Change change = next_change(ledger);
    store.write(change);
    ledger.apply(change);
  }
  EXPECT_TRUE(same(Store(file, yard()).load(), ledger));
}

TEST_F(Keeping, ChangesAddUpAsInALedger) {
  create_sample();
  Ledger ledger = without_past(sample_ledger());
  for (int opening = 0; opening < 3; ++opening) {
    Store store{file, yard()};
    ASSERT_TRUE(same(store.load(), ledger));
    for (int step = 0; step < 40; ++step) {
      Change change = next_change(ledger);
      change.tallies.now += Time::units(1);
      change.tallies.down.clear();
      change.facts.push_back(
          {yard().find_fluent("open"), {yard().find_object("north")}, Value::of(step % 2 == 0)});
      if (step % 4 == 3) {
        change.jobs.push_back(completed(ledger.jobs.rbegin()->second));
      }
      store.write(change);
      ledger.apply(change);
    }
    EXPECT_EQ(store.over({}, all_jobs).size(), 2 + 10 * (opening + 1));
  }
  EXPECT_TRUE(same(Store(file, yard()).load(), ledger));
}

TEST_F(Keeping, FindsLiveAndPastRequestsInAnyCase) {
  const Ledger sample = sample_ledger();
  Store store{file, yard()};
  store.create(sample);
  for (const auto& [number, job] : sample.jobs) {
    EXPECT_TRUE(same(store.find(job->request.name), job));
  }
  EXPECT_TRUE(same(store.find("wAITING"), sample.jobs.at(JobNumber{4})));
  EXPECT_TRUE(same(store.find("SECOND"), sample.jobs.at(JobNumber{2})));
  for (const std::string_view name : {{}, {"%"}, {"firs"}, std::string_view{"first\0x", 7}}) {
    EXPECT_FALSE(store.find(name));
  }
}

TEST_F(Keeping, ListsThePastInPages) {
  create_sample();
  Store store{file, yard()};
  ASSERT_EQ(store.over({}, 1).size(), 1);
  EXPECT_EQ(store.over({}, 1)[0]->number, JobNumber{2});
  EXPECT_EQ(store.over(JobNumber{2}, 1).at(0)->number, JobNumber{5});
  EXPECT_TRUE(store.over(JobNumber{5}, 1).empty());
  EXPECT_TRUE(store.over(JobNumber{all_jobs}, 1).empty());
  EXPECT_TRUE(store.over({}, 0).empty());
}

TEST_F(Keeping, ATemporaryStoreOutgrowsItsCache) {
  Store store{{}, yard()};
  EXPECT_FALSE(store.load());
  store.create(sample_ledger());
  expect_whole_sample(store);
  Ledger ledger = without_past(sample_ledger());
  for (int step = 0; step < 100; ++step) {
    Change change = next_change(ledger);
    Job job = *completed(change.jobs[0]);
    job.memo.assign(50'000, 'm');
    change.jobs = {std::make_shared<const Job>(job)};
    store.write(change);
    ledger.apply(change);
  }
  EXPECT_TRUE(same(store.load(), ledger));
  EXPECT_EQ(store.find("r6")->memo.size(), 50'000);
  EXPECT_FALSE(Store({}, yard()).load());
}

TEST_F(Keeping, PreparingBesideWritesChangesNothing) {
  Ledger ledger = without_past(sample_ledger());
  Store store{{}, yard()};
  store.create(ledger);
  std::vector<Change> changes;
  std::vector<JobPtr> jobs;
  for (int step = 0; step < 300; ++step) {
    Change change = next_change(ledger);
    if (step % 2 == 1) {
      change.jobs.push_back(completed(ledger.jobs.rbegin()->second));
    }
    ledger.apply(change);
    jobs.insert(jobs.end(), change.jobs.begin(), change.jobs.end());
    changes.push_back(change);
  }
  const std::jthread preparer{[&](const std::stop_token& stop) {
    while (!stop.stop_requested()) {
      store.prepare(jobs);
    }
  }};
  for (const Change& change : changes) {
    store.prepare(change.jobs);
    store.write(change);
  }
  EXPECT_TRUE(same(store.load(), ledger));
  EXPECT_EQ(store.over({}, all_jobs).size(), 150);
}

TEST_F(Keeping, APreparedJobIsLetGoOnceWrittenOrForgotten) {
  const Ledger ledger = sample_ledger();
  Store store{{}, yard()};
  store.create(ledger);
  std::vector<JobPtr> jobs{completed(ledger.jobs.at(JobNumber{1})), completed(ledger.jobs.at(JobNumber{4}))};
  const std::weak_ptr<const Job> written = jobs[0];
  const std::weak_ptr<const Job> forgotten = jobs[1];
  store.prepare(jobs);
  store.write({.tallies = ledger.tallies, .jobs = {jobs[0]}});
  EXPECT_TRUE(same(store.find("first"), jobs[0]));
  jobs.clear();
  EXPECT_TRUE(written.expired());
  EXPECT_FALSE(forgotten.expired());
  store.prepare({});
  EXPECT_TRUE(forgotten.expired());
}

TEST_F(Keeping, IsCreatedOnceAndBeforeAnyChange) {
  Store store{file, yard()};
  EXPECT_THROW(store.write({}), Fault);
  store.create({});
  EXPECT_THROW(store.create({}), Fault);
  EXPECT_TRUE(same(store.load(), Ledger{}));
}

}  // namespace
}  // namespace weft::test
