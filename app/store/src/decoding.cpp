#include "decoding.hpp"

#include <bit>
#include <limits>
#include <utility>

#include <fmt/core.h>

#include "bytes.hpp"
#include "checks.hpp"
#include "codes.hpp"

namespace weft::store {
namespace {

constexpr std::uint64_t index_limit = std::numeric_limits<std::uint32_t>::max();

template <class Key>
Key known(Key key, std::string_view kind, std::string_view name) {
  if (!key.valid()) {
    throw Damage(fmt::format("there is no {} '{}'", kind, name));
  }
  return key;
}

class RowReader : public ByteReader {
 public:
  RowReader(std::string_view row, const Catalog& catalog) : ByteReader(unseal(row)), catalog_(catalog) {}

  Time time(Time base = {}) {
    const auto count = static_cast<std::int64_t>(difference(static_cast<std::uint64_t>(base.count())));
    const Time time = Time::ticks(count);
    require(-Time::infinity() <= time && time <= Time::infinity(), "a time is out of range");
    return time;
  }

  std::vector<ObjectId> objects() {
    std::vector<ObjectId> list(count());
    std::ranges::generate(list, [&] { return object(); });
    return list;
  }

  Fact fact() {
    const std::string_view name = text();
    return {known(catalog_.find_fluent(name), "fluent", name), objects(), value()};
  }

  Job job() {
    Job job{.number = JobNumber{number()}};
    request(job);
    job.memo = text();
    job.status = code(status_codes);
    job.cause = text();
    job.late = flag();
    job.stopping = flag();
    job.tree.resize(count());
    std::ranges::generate(job.tree, [&] { return branch(); });
    job.commitments.resize(count());
    const Commitment nothing;
    const Commitment* previous = &nothing;
    for (Commitment& one : job.commitments) {
      one = commitment(*previous);
      previous = &one;
    }
    return job;
  }

 private:
  template <class Key>
  Key index() {
    const std::uint64_t stored = below(index_limit);
    return stored == 0 ? Key{} : Key{stored - 1};
  }

  template <class Key, class Find>
  Key referred(std::vector<Key>& mentioned, Find find) {
    const std::uint64_t stored = below(mention::first_earlier + mentioned.size());
    if (stored == mention::spelled) {
      return mentioned.emplace_back(find(text()));
    }
    return stored == mention::none ? Key{} : mentioned[stored - mention::first_earlier];
  }

  ObjectId object() {
    return referred(objects_,
                    [&](std::string_view name) { return known(catalog_.find_object(name), "object", name); });
  }

  ActionId action() {
    return referred(actions_,
                    [&](std::string_view name) { return known(catalog_.find_action(name), "action", name); });
  }

  Value value() {
    switch (code(value_codes)) {
      case Value::Kind::truth:
        return Value::of(flag());
      case Value::Kind::object:
        return Value::of(known(object(), "object", ""));
      case Value::Kind::number:
        return Value::of(std::bit_cast<double>(number()));
      case Value::Kind::missing:
        break;
    }
    return {};
  }

  void request(Job& job) {
    job.request.name = text();
    job.request.release = time();
    job.request.due = time();
    const auto priority = static_cast<std::int64_t>(difference(0));
    require(std::in_range<int>(priority), "a priority is out of range");
    job.request.priority = static_cast<int>(priority);
    const bool is_declared = flag();
    const std::string_view name = text();
    if (is_declared) {
      job.origin = known(catalog_.find_request(name), "request", name);
      job.request.network = catalog_.model().problem().requests[job.origin].network;
      return;
    }
    Subtask call{.task = known(catalog_.model().find_task(name), "task", name)};
    for (const ObjectId arg : objects()) {
      call.args.push_back(Term::of(Value::of(arg)));
    }
    job.request.network.subtasks.add(std::move(call));
  }

  Branch branch() {
    Branch branch{.parent = index<BranchId>(), .subtask = index<SubtaskId>()};
    if (const std::string_view name = text(); !name.empty()) {
      branch.method = known(catalog_.model().find_method(name), "method", name);
    }
    const std::vector<ObjectId> bound = objects();
    branch.binding.assign(bound.begin(), bound.end());
    return branch;
  }

  Commitment commitment(const Commitment& previous) {
    Commitment one;
    one.number = ActionNumber{difference(static_cast<std::uint64_t>(previous.number))};
    one.action = action();
    one.args = objects();
    one.leaf = index<BranchId>();
    one.repair = flag();
    one.phase = code(phase_codes);
    one.start = time(previous.end);
    one.shortest = time(previous.shortest);
    one.longest = time(one.shortest);
    one.end = time(one.start + one.shortest);
    one.start_rank = difference(previous.end_rank);
    one.end_rank = difference(one.start_rank);
    if (flag()) {
      rare_parts(one);
    }
    return one;
  }

  void rare_parts(Commitment& one) {
    one.leads_to = ActionNumber{number()};
    one.lanes.resize(count());
    std::ranges::generate(one.lanes, [&] { return static_cast<std::uint32_t>(below(index_limit)); });
    one.replaced.resize(count());
    std::ranges::generate(one.replaced, [&] { return fact(); });
    one.blocked = objects();
  }

  const Catalog& catalog_;
  std::vector<ObjectId> objects_;
  std::vector<ActionId> actions_;
};

}  // namespace

JobPtr decode_job(std::string_view row, const Catalog& catalog) {
  RowReader reader{row, catalog};
  JobPtr job = std::make_shared<const Job>(reader.job());
  reader.expect_end();
  Checks{catalog}.job(*job);
  return job;
}

Tallies decode_tallies(std::string_view row, const Catalog& catalog) {
  RowReader reader{row, catalog};
  Tallies tallies{.now = reader.time(),
                  .jobs = reader.number(),
                  .actions = reader.number(),
                  .ranks = reader.number(),
                  .timed_facts = reader.number()};
  const std::vector<ObjectId> down = reader.objects();
  tallies.down.insert(down.begin(), down.end());
  require(reader.number() == catalog.added().size(), "an object is missing");
  reader.expect_end();
  Checks{catalog}.tallies(tallies);
  return tallies;
}

Fact decode_fact(std::string_view row, const Catalog& catalog) {
  RowReader reader{row, catalog};
  Fact fact = reader.fact();
  reader.expect_end();
  Checks{catalog}.fact(fact);
  return fact;
}

Object decode_object(std::string_view row, const Catalog& catalog) {
  RowReader reader{row, catalog};
  Object object{.name = std::string{reader.text()}};
  const std::string_view type = reader.text();
  object.type = known(catalog.find_type(type), "type", type);
  reader.expect_end();
  Checks{catalog, {&object, 1}}.new_objects();
  return object;
}

}  // namespace weft::store
