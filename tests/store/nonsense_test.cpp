// Rows that pass their checksums, and still make no sense.

#include <boost/algorithm/hex.hpp>
#include <boost/crc.hpp>
#include <fmt/core.h>

#include "sample.hpp"

namespace weft::test {
namespace {

using store::Store;
using testing::HasSubstr;
using Nonsense = StoreTest;

template <class Part>
struct Breach {
  std::string cause;
  void (*commit)(Part&);
};

constexpr ObjectId no_such_object{999};

void expect_fault(const Change& change, const std::string& cause) {
  const Ledger ledger = without_past(sample_ledger());
  Store store{{}, yard()};
  store.create(ledger);
  store.prepare(change.jobs);
  EXPECT_THAT([&] { store.write(change); }, testing::ThrowsMessage<Fault>(HasSubstr(cause)));
  EXPECT_TRUE(same(store.load(), ledger));
}

std::string sealed_hex(std::string bytes) {
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693U, ~0UL, ~0UL, true, true> crc;
  crc.process_bytes(bytes.data(), bytes.size());
  for (unsigned shift = 0; shift < 64; shift += 8) {
    bytes.push_back(static_cast<char>(crc.checksum() >> shift));
  }
  return boost::algorithm::hex(bytes);
}

TEST_F(Nonsense, InAJobIsNotWritten) {
  for (const Breach<Job>& breach : std::initializer_list<Breach<Job>>{
           {"has no name", [](Job& job) { job.request.name.clear(); }},
           {"window is out of range", [](Job& job) { job.request.release = -Time::units(1); }},
           {"not one of the problem's", [](Job& job) { job.origin = RequestId{2}; }},
           {"not for one task", [](Job& job) { job.request.network.subtasks.clear(); }},
           {"task has the wrong number",
            [](Job& job) { job.request.network.subtasks.front().args.pop_back(); }},
           {"request has a number that", [](Job& job) { job.number = JobNumber{7}; }},
           {"has no root", [](Job& job) { job.tree.erase(job.tree.begin()); }},
           {"before its parent", [](Job& job) { job.tree.back().parent = BranchId{3}; }},
           {"has no method", [](Job& job) { job.tree.back().parent = BranchId{2}; }},
           {"no subtask of its parent", [](Job& job) { job.tree.back().subtask = SubtaskId{2}; }},
           {"in its tree twice", [](Job& job) { job.tree.back().subtask = SubtaskId{0}; }},
           {"an action has a method", [](Job& job) { job.tree.back().method = MethodId{0}; }},
           {"does not fit its variables", [](Job& job) { job.tree[BranchId{1}].binding.pop_back(); }},
           {"bound to an object of the wrong",
            [](Job& job) { std::ranges::reverse(job.tree[BranchId{1}].binding); }},
           {"action is unknown", [](Job& job) { job.commitments[1].action = ActionId{3}; }},
           {"action has the wrong number", [](Job& job) { job.commitments[0].args.pop_back(); }},
           {"argument of the wrong type", [](Job& job) { std::ranges::reverse(job.commitments[0].args); }},
           {"object is unknown", [](Job& job) { job.commitments[0].blocked = {no_such_object}; }},
           {"not in its tree", [](Job& job) { job.commitments[0].leaf = BranchId{4}; }},
           {"that its leaf calls for", [](Job& job) { job.commitments[0].leaf = BranchId{3}; }},
           {"times are out of range", [](Job& job) { job.commitments[0].end = Time::infinity(); }},
           {"duration is out of range", [](Job& job) { job.commitments[0].longest = {}; }},
           {"more units than", [](Job& job) { job.commitments[0].lanes = {0, 0, 1}; }},
           {"have one number", [](Job& job) { job.commitments[0].number = job.commitments[1].number; }},
           {"a rank that was not", [](Job& job) { job.commitments[0].end_rank = 9999; }}}) {
    Change change = next_change(sample_ledger());
    Job job = *change.jobs[0];
    breach.commit(job);
    change.jobs = {std::make_shared<const Job>(job)};
    expect_fault(change, breach.cause);
  }
}

TEST_F(Nonsense, InTheStateIsNotWritten) {
  for (const Breach<Change>& breach : std::initializer_list<Breach<Change>>{
           {"objects have one name", [](Change& change) { change.objects[0].name = "BOLTS"; }},
           {"objects have one name", [](Change& change) { change.objects[0].name = "rivets"; }},
           {"no name or type", [](Change& change) { change.objects[0].type = {}; }},
           {"fluent is unknown", [](Change& change) { change.facts[0].fluent = {}; }},
           {"wrong number of arguments", [](Change& change) { change.facts[0].args.clear(); }},
           {"argument of the wrong type", [](Change& change) { change.facts[0].args[0] = ObjectId{0}; }},
           {"value of the wrong type", [](Change& change) { change.facts[0].value = Value::of(1.0); }},
           {"value of the wrong type", [](Change& change) { change.facts[0].value = Value::of(true); }},
           {"object is unknown", [](Change& change) { change.facts[0].value = Value::of(no_such_object); }},
           {"is no resource", [](Change& change) { change.tallies.down = {ObjectId{0}}; }},
           {"more timed facts", [](Change& change) { change.tallies.timed_facts = 2; }},
           {"clock is out of range", [](Change& change) { change.tallies.now = Time::infinity(); }}}) {
    Change change = next_change(sample_ledger());
    breach.commit(change);
    expect_fault(change, breach.cause);
  }
}

TEST_F(Nonsense, IsNotLoadedEither) {
  create_sample();
  std::string row = boost::algorithm::unhex(sql("SELECT hex(data) FROM live_jobs WHERE number = 1"));
  row.resize(row.size() - 8);
  int refused = 0;
  for (std::size_t offset = 0; offset < row.size(); ++offset) {
    for (const int step : {1, 128}) {
      std::string altered = row;
      altered[offset] = static_cast<char>(altered[offset] + step);
      sql(fmt::format("PRAGMA synchronous = OFF; UPDATE live_jobs SET data = x'{}' WHERE number = 1",
                      sealed_hex(altered)));
      if (const std::string message = refusal(); message != "accepted") {
        EXPECT_THAT(message, testing::Not(HasSubstr("checksum")));
        ++refused;
      } else {
        EXPECT_NO_THROW(Store({}, yard()).create(*Store(file, yard()).load())) << offset;
      }
    }
  }
  EXPECT_GT(refused, row.size());
}

}  // namespace
}  // namespace weft::test
