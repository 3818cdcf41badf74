#include "sample.hpp"

#include <csignal>
#include <tuple>

#include <sqlite3.h>
#include <sys/wait.h>
#include <unistd.h>

#include <weft/core/source.hpp>

#include "support/models.hpp"
#include "support/paths.hpp"

namespace weft::test {
namespace {

ActionId action_named(const Model& model, std::string_view name) {
  return model.domain().tasks[model.find_task(name)].action;
}

FluentId attribute(const Model& model, std::string_view owner, std::string_view name) {
  for (const FluentId id : model.domain().fluents.ids()) {
    const Fluent& fluent = model.domain().fluents[id];
    if (fold_case(fluent.name) == name &&
        fold_case(model.domain().types[fluent.parameters[0]].name) == owner) {
      return id;
    }
  }
  return {};
}

TypeId crate_type(const Model& model) {
  return model.problem().objects[model.find_object("bolts")].type;
}

Commitment numbered(Commitment one, Tallies& tallies) {
  one.number = ActionNumber{++tallies.actions};
  one.start_rank = ++tallies.ranks;
  one.end_rank = ++tallies.ranks;
  one.start = Time::ticks(static_cast<std::int64_t>(tallies.actions) * 7001);
  one.end = one.start + Time::units(3);
  one.shortest = Time::units(2);
  one.longest = Time::units(6);
  return one;
}

/// Hoists the crate, swings south and lowers it.
Job shifting(const Model& model, std::string name, ObjectId crate, Tallies& tallies) {
  const ObjectId crane = model.find_object("goliath");
  const ObjectId south = model.find_object("south");
  Job job{.number = JobNumber{++tallies.jobs}, .request = {.name = std::move(name)}};
  job.request.network.subtasks.add(
      {.task = model.find_task("shift"), .args = {Term::of(Value::of(crate)), Term::of(Value::of(south))}});
  const BranchId root = job.tree.add({});
  const BranchId task =
      job.tree.add({root, SubtaskId{0}, model.find_method("by_crane"), {crate, south, crane}});
  const BranchId up = job.tree.add({task, SubtaskId{0}});
  const BranchId down = job.tree.add({task, SubtaskId{1}});
  job.commitments = {
      numbered({.action = action_named(model, "hoist"), .args = {crane, crate}, .leaf = up}, tallies),
      numbered({.action = action_named(model, "swing"), .args = {crane, south}, .repair = true}, tallies),
      numbered({.action = action_named(model, "lower"), .args = {crane, crate, south}, .leaf = down},
               tallies)};
  return job;
}

Job declared(const Model& model, Job job) {
  for (const RequestId id : model.problem().requests.ids()) {
    if (model.problem().requests[id].name == job.request.name) {
      job.origin = id;
      job.request = model.problem().requests[id];
    }
  }
  return job;
}

Job underway(const Model& model, Tallies& tallies) {
  const ObjectId bolts = model.find_object("bolts");
  Job job = declared(model, shifting(model, "first", bolts, tallies));
  job.status = Status::underway;
  job.late = true;
  job.commitments[0].phase = Phase::running;
  job.commitments[0].lanes = {2};
  job.commitments[0].replaced = {
      {attribute(model, "crate", "at"), {bolts}, Value::of(model.find_object("north"))},
      {attribute(model, "crate", "weight"), {bolts}, {}}};
  job.commitments[1].leads_to = job.commitments[2].number;
  job.commitments[2].longest = Time::infinity();
  return job;
}

Job without_actions(const Model& model, Tallies& tallies) {
  Job job = declared(model, shifting(model, "second", model.find_object("nuts"), tallies));
  job.status = Status::completed;
  job.tree.resize(2);
  job.tree.back().method = model.find_method("already_there");
  job.tree.back().binding.pop_back();
  job.commitments = {numbered({.leaf = BranchId{1}, .phase = Phase::done}, tallies)};
  return job;
}

Job blocking(const Model& model, ObjectId crate, Tallies& tallies) {
  Job job = shifting(model, "Grüße'); DROP TABLE live_jobs; --", crate, tallies);
  job.status = Status::failed;
  job.stopping = true;
  job.memo = std::string{"{\"a\":\0\xff}", 8};
  job.tree[BranchId{1}].binding.back() = {};
  job.commitments.resize(2);
  job.commitments[0].leaf = {};
  job.commitments[0].phase = Phase::done;
  job.commitments[1].phase = Phase::failed;
  job.commitments[1].blocked = {model.find_object("goliath")};
  return job;
}

Job unplaced(Job job, Status status) {
  job.status = status;
  job.cause = "it cannot finish by 1000000000000";
  job.request.release = Time::ticks(1);
  job.request.due = Time::limit();
  job.request.priority = std::numeric_limits<int>::min();
  job.tree.clear();
  job.commitments.clear();
  return job;
}

auto fields_of(const Job& job) {
  std::vector<std::pair<TaskId, std::vector<Term>>> calls;
  for (const Subtask& call : job.request.network.subtasks) {
    calls.emplace_back(call.task, call.args);
  }
  return std::tuple{
      job.number, job.request.name, calls,      job.request.release, job.request.due, job.request.priority,
      job.origin, job.memo,         job.status, job.cause,           job.late,        job.stopping,
      job.tree,   job.commitments};
}

}  // namespace

std::string yard_text(std::string_view name) {
  return read_source(source_dir() / "tests/store/version_1" / name)->text;
}

const Model& yard() {
  static const Model model = read_model(yard_text("domain.hddl"), yard_text("problem.hddl"));
  return model;
}

Ledger sample_ledger(const Model& model) {
  const ObjectId crane = model.find_object("goliath");
  const ObjectId rivets{model.problem().objects.size()};
  const ObjectId washers{rivets.index() + 1};
  Ledger ledger{.tallies = {.now = Time::ticks(31'500), .timed_facts = 1, .down = {crane}},
                .objects = {{"Rivets", crate_type(model)}, {"washers", crate_type(model)}}};
  ledger.state = {{{attribute(model, "crate", "at"), {rivets}}, Value::of(model.find_object("north"))},
                  {{attribute(model, "crane", "at"), {crane}}, Value::of(model.find_object("south"))},
                  {{attribute(model, "crane", "wear"), {crane}}, Value::of(0.1 + 0.2)},
                  {{attribute(model, "crate", "weight"), {washers}}, Value{}},
                  {{model.find_fluent("holds"), {crane, washers}}, Value::of(true)},
                  {{model.find_fluent("open"), {model.find_object("south")}}, Value::of(false)}};
  Tallies& tallies = ledger.tallies;
  for (const Job& job :
       {underway(model, tallies), without_actions(model, tallies), blocking(model, rivets, tallies),
        unplaced(shifting(model, "Waiting", washers, tallies), Status::standby),
        unplaced(shifting(model, "Dropped", washers, tallies), Status::canceled)}) {
    ledger.jobs[job.number] = std::make_shared<const Job>(job);
  }
  return ledger;
}

Ledger without_past(Ledger ledger) {
  std::erase_if(ledger.jobs, [](const auto& entry) { return entry.second->is_over(); });
  return ledger;
}

Change next_change(const Ledger& ledger) {
  const std::string number = std::to_string(ledger.tallies.jobs + 1);
  const ObjectId crate{yard().problem().objects.size() + ledger.objects.size()};
  Change change{
      .tallies = ledger.tallies,
      .objects = {{"crate" + number, crate_type(yard())}},
      .facts = {{attribute(yard(), "crate", "at"), {crate}, Value::of(yard().find_object("north"))}}};
  change.jobs = {std::make_shared<const Job>(shifting(yard(), "r" + number, crate, change.tallies))};
  return change;
}

JobPtr completed(const JobPtr& job) {
  Job done = *job;
  done.status = Status::completed;
  for (Commitment& one : done.commitments) {
    one.phase = Phase::done;
  }
  return std::make_shared<const Job>(std::move(done));
}

testing::AssertionResult same(const JobPtr& actual, const JobPtr& expected) {
  return actual && fields_of(*actual) == fields_of(*expected)
             ? testing::AssertionSuccess()
             : testing::AssertionFailure() << "the job '" << expected->request.name << "' differs";
}

testing::AssertionResult same(const std::optional<Ledger>& actual, const Ledger& expected) {
  const auto same_object = [](const Object& a, const Object& b) {
    return a.name == b.name && a.type == b.type;
  };
  if (!actual || actual->tallies != expected.tallies || actual->state != expected.state ||
      !std::ranges::equal(actual->objects, expected.objects, same_object) ||
      actual->jobs.size() != expected.jobs.size()) {
    return testing::AssertionFailure() << "the tallies, the state, the objects or the number of jobs differ";
  }
  for (const auto& [number, job] : actual->jobs) {
    if (testing::AssertionResult result = same(job, expected.jobs.at(number)); !result) {
      return result;
    }
  }
  return testing::AssertionSuccess();
}

void StoreTest::create_sample() const {
  store::Store{file, yard()}.create(sample_ledger());
}

Ledger StoreTest::create_and_kill(int changes) const {
  Ledger ledger = without_past(sample_ledger());
  std::vector<Change> made;
  for (int count = 0; count < changes; ++count) {
    ledger.apply(made.emplace_back(next_change(ledger)));
  }
  const pid_t child = ::fork();
  if (child == 0) {
    store::Store store{file, yard()};
    store.create(sample_ledger());
    for (const Change& change : made) {
      store.write(change);
    }
    std::raise(SIGKILL);
  }
  ::waitpid(child, nullptr, 0);
  return ledger;
}

std::string StoreTest::sql(const std::string& statements) const {
  sqlite3* database = nullptr;
  sqlite3_open(file.c_str(), &database);
  std::string last;
  const auto keep = [](void* text, int /*count*/, char** columns, char** /*names*/) {
    *static_cast<std::string*>(text) = columns[0];
    return 0;
  };
  if (sqlite3_exec(database, statements.c_str(), keep, &last, nullptr) != SQLITE_OK) {
    last = sqlite3_errmsg(database);
  }
  sqlite3_close(database);
  return last;
}

std::map<std::string, std::string> StoreTest::files() const {
  std::map<std::string, std::string> bytes;
  for (const auto& entry : std::filesystem::directory_iterator(scratch.path(""))) {
    const std::string name = entry.path().filename();
    bytes[name] = entry.is_regular_file() ? scratch.read(name) : "";
  }
  return bytes;
}

std::string StoreTest::refusal(const Model& model) const {
  const auto before = files();
  try {
    store::Store{file, model}.load();
  } catch (const InputError& error) {
    EXPECT_TRUE(files() == before) << "a file has changed: " << error.what();
    return error.what();
  }
  return "accepted";
}

}  // namespace weft::test
