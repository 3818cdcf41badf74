#include "encoding.hpp"

#include <unordered_map>

#include "bytes.hpp"
#include "checks.hpp"
#include "codes.hpp"

namespace weft::store {
namespace {

class RowWriter : public ByteWriter {
 public:
  RowWriter(const Catalog& catalog, std::span<const Object> arriving)
      : catalog_(catalog), arriving_(arriving) {}

  void time(Time time, Time base = {}) {
    difference(static_cast<std::uint64_t>(time.count()), static_cast<std::uint64_t>(base.count()));
  }

  template <class Objects>
  void objects(const Objects& objects) {
    number(objects.size());
    for (const ObjectId one : objects) {
      object(one);
    }
  }

  void fact(const Fact& fact) {
    text(qualified_name(catalog_.domain(), fact.fluent));
    objects(fact.args);
    code(fact.value.kind(), value_codes);
    if (fact.value.is_object()) {
      object(fact.value.object());
    } else if (!fact.value.missing()) {
      number(fact.value.bits());
    }
  }

  void job(const Job& job) {
    number(static_cast<std::uint64_t>(job.number));
    request(job);
    text(job.memo);
    code(job.status, status_codes);
    text(job.cause);
    flag(job.late);
    flag(job.stopping);
    number(job.tree.size());
    for (const Branch& branch : job.tree) {
      index(branch.parent);
      index(branch.subtask);
      text(branch.method.valid() ? catalog_.domain().methods[branch.method].name : "");
      objects(branch.binding);
    }
    number(job.commitments.size());
    const Commitment nothing;
    const Commitment* previous = &nothing;
    for (const Commitment& one : job.commitments) {
      commitment(one, *previous);
      previous = &one;
    }
  }

 private:
  void flag(bool set) { number(set ? 1 : 0); }

  template <class Key>
  void index(Key key) {
    number(key.valid() ? key.index() + 1 : 0);
  }

  /// Returns whether the name must follow.
  template <class Key>
  bool refer(Key key, std::unordered_map<Key, std::uint64_t>& mentioned) {
    if (!key.valid()) {
      number(mention::none);
      return false;
    }
    const auto [place, is_new] = mentioned.try_emplace(key, mentioned.size());
    number(is_new ? mention::spelled : mention::first_earlier + place->second);
    return is_new;
  }

  void object(ObjectId id) {
    if (refer(id, objects_)) {
      text(catalog_.object(id, arriving_).name);
    }
  }

  void request(const Job& job) {
    text(job.request.name);
    time(job.request.release);
    time(job.request.due);
    difference(static_cast<std::uint64_t>(job.request.priority), 0);
    flag(job.origin.valid());
    if (job.origin.valid()) {
      text(catalog_.model().problem().requests[job.origin].name);
      return;
    }
    const Subtask& call = job.request.network.subtasks.front();
    text(catalog_.domain().tasks[call.task].name);
    number(call.args.size());
    for (const Term& arg : call.args) {
      object(arg.constant.object());
    }
  }

  /// Neighbours have nearly the same numbers, times and ranks.
  void commitment(const Commitment& one, const Commitment& previous) {
    difference(static_cast<std::uint64_t>(one.number), static_cast<std::uint64_t>(previous.number));
    if (refer(one.action, actions_)) {
      text(catalog_.domain().actions[one.action].name);
    }
    objects(one.args);
    index(one.leaf);
    flag(one.repair);
    code(one.phase, phase_codes);
    time(one.start, previous.end);
    time(one.shortest, previous.shortest);
    time(one.longest, one.shortest);
    time(one.end, one.start + one.shortest);
    difference(one.start_rank, previous.end_rank);
    difference(one.end_rank, one.start_rank);
    rare_parts(one);
  }

  void rare_parts(const Commitment& one) {
    const bool has_any =
        one.leads_to != ActionNumber{} || !one.lanes.empty() || !one.replaced.empty() || !one.blocked.empty();
    flag(has_any);
    if (!has_any) {
      return;
    }
    number(static_cast<std::uint64_t>(one.leads_to));
    number(one.lanes.size());
    for (const std::uint32_t lane : one.lanes) {
      number(lane);
    }
    number(one.replaced.size());
    for (const Fact& before : one.replaced) {
      fact(before);
    }
    objects(one.blocked);
  }

  const Catalog& catalog_;
  std::span<const Object> arriving_;
  std::unordered_map<ObjectId, std::uint64_t> objects_;
  std::unordered_map<ActionId, std::uint64_t> actions_;
};

}  // namespace

std::string encode(const Job& job, const Catalog& catalog, std::span<const Object> arriving) {
  Checks{catalog, arriving}.job(job);
  RowWriter row{catalog, arriving};
  row.job(job);
  return seal(row.take());
}

std::string encode(const Tallies& tallies, const Catalog& catalog, std::span<const Object> arriving) {
  Checks{catalog, arriving}.tallies(tallies);
  RowWriter row{catalog, arriving};
  row.time(tallies.now);
  row.number(tallies.jobs);
  row.number(tallies.actions);
  row.number(tallies.ranks);
  row.number(tallies.timed_facts);
  row.objects(tallies.down);
  row.number(catalog.added().size() + arriving.size());
  return seal(row.take());
}

CellRow encode(const Fact& fact, const Catalog& catalog, std::span<const Object> arriving) {
  Checks{catalog, arriving}.fact(fact);
  RowWriter row{catalog, arriving};
  row.fact(fact);
  return {cell_key(fact, catalog, arriving), seal(row.take())};
}

std::string cell_key(const Fact& fact, const Catalog& catalog, std::span<const Object> arriving) {
  ByteWriter key;
  key.text(fold_case(qualified_name(catalog.domain(), fact.fluent)));
  for (const ObjectId arg : fact.args) {
    key.text(fold_case(catalog.object(arg, arriving).name));
  }
  return key.take();
}

std::string encode(const Object& object, const Catalog& catalog) {
  ByteWriter row;
  row.text(object.name);
  row.text(catalog.domain().types[object.type].name);
  return seal(row.take());
}

}  // namespace weft::store
