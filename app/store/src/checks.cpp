#include "checks.hpp"

#include <cmath>

#include "bytes.hpp"

namespace weft::store {
namespace {

template <class Key, class Item>
bool has(const IdVector<Key, Item>& items, Key key) {
  return key.index() < items.size();
}

template <class Item>
bool all_differ(std::vector<Item> items) {
  std::ranges::sort(items);
  return std::ranges::adjacent_find(items) == items.end();
}

bool is_moment(Time time) {
  return time >= Time{} && time.finite();
}

void add_numbers(const Job& job, std::vector<ActionNumber>& numbers) {
  for (const Commitment& commitment : job.commitments) {
    if (commitment.number != ActionNumber{}) {
      numbers.push_back(commitment.number);
    }
  }
}

}  // namespace

void Checks::new_objects() const {
  std::vector<std::string> names;
  for (const Object& object : arriving_) {
    require(!object.name.empty() && has(catalog_.domain().types, object.type),
            "an object has no name or type");
    require(!catalog_.find_object(object.name).valid(), "two objects have one name");
    names.push_back(fold_case(object.name));
  }
  require(all_differ(std::move(names)), "two objects have one name");
}

void Checks::tallies(const Tallies& tallies) const {
  require(is_moment(tallies.now), "the clock is out of range");
  require(tallies.timed_facts <= catalog_.model().problem().timed_facts.size(),
          "more timed facts have happened than the problem has");
  for (const ObjectId resource : tallies.down) {
    require(is_a(resource, Domain::resource_type), "an object that is down is no resource");
  }
}

void Checks::fact(const Fact& fact) const {
  require(has(catalog_.domain().fluents, fact.fluent), "a fluent is unknown");
  const std::vector<TypeId>& parameters = catalog_.domain().fluents[fact.fluent].parameters;
  require(fact.args.size() == parameters.size(), "a fact has the wrong number of arguments");
  const bool loose = catalog_.is_loosely_typed(fact.fluent);
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    require(is_a(fact.args[i], parameters[i]) || loose, "a fact has an argument of the wrong type");
  }
  require(can_hold(fact.fluent, fact.value), "a fact has a value of the wrong type");
}

void Checks::job(const Job& job) const {
  request(job);
  tree(job);
  for (const Commitment& one : job.commitments) {
    commitment(job, one);
  }
  std::vector<ActionNumber> numbers;
  add_numbers(job, numbers);
  require(all_differ(std::move(numbers)), "two actions have one number");
}

bool Checks::is_a(ObjectId object, TypeId type) const {
  return catalog_.model().is_a(catalog_.object(object, arriving_).type, type);
}

bool Checks::can_hold(FluentId fluent, Value value) const {
  const Fluent& declared = catalog_.domain().fluents[fluent];
  const TypeId type = declared.value_type;
  const bool loose = catalog_.is_loosely_typed(fluent);
  if (declared.kind == Fluent::Kind::external) {
    return false;
  }
  if (value.missing() || declared.kind == Fluent::Kind::predicate) {
    return value.missing() || value.kind() == Value::Kind::truth;
  }
  if (value.is_object()) {
    return (type.valid() && is_a(value.object(), type)) || loose;
  }
  return value.is_number() && !std::isnan(value.number()) &&
         (!type.valid() || type == Domain::object_type || loose);
}

void Checks::request(const Job& job) const {
  const Request& request = job.request;
  require(!request.name.empty(), "a request has no name");
  require(is_moment(request.release) && (request.due.finite() || request.due == Time::infinity()),
          "a request's window is out of range");
  if (job.origin.valid()) {
    require(has(catalog_.model().problem().requests, job.origin), "a request is not one of the problem's");
    return;
  }
  require(request.network.subtasks.size() == 1, "a submitted request is not for one task");
  const Subtask& call = request.network.subtasks.front();
  require(has(catalog_.domain().tasks, call.task), "a task is unknown");
  const std::vector<TypeId>& parameters = catalog_.domain().tasks[call.task].parameters;
  require(call.args.size() == parameters.size(), "a task has the wrong number of arguments");
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    require(is_a(call.args[i].constant.object(), parameters[i]), "a task has an argument of the wrong type");
  }
}

void Checks::binding(const Binding& binding, const Scope& scope) const {
  require(binding.size() >= scope.parameter_count && binding.size() <= scope.variables.size(),
          "a binding does not fit its variables");
  for (const VariableId variable : binding.ids()) {
    require(!binding[variable].valid() || is_a(binding[variable], scope.variables[variable].type),
            "a variable is bound to an object of the wrong type");
  }
}

const Network& Checks::network(const Job& job, BranchId branch) const {
  if (job.tree[branch].parent.valid()) {
    require(has(catalog_.domain().methods, job.tree[branch].method), "a compound task has no method");
    return catalog_.domain().methods[job.tree[branch].method].body;
  }
  return job.origin.valid() ? catalog_.model().problem().requests[job.origin].network : job.request.network;
}

const Task& Checks::task(const Job& job, BranchId branch) const {
  const Branch& child = job.tree[branch];
  require(child.parent < branch, "a task comes before its parent");
  const auto& subtasks = network(job, child.parent).subtasks;
  require(has(subtasks, child.subtask), "a task is no subtask of its parent");
  return catalog_.domain().tasks[subtasks[child.subtask].task];
}

void Checks::tree(const Job& job) const {
  std::vector<std::pair<BranchId, SubtaskId>> places;
  for (const BranchId id : job.tree.ids()) {
    const Branch& branch = job.tree[id];
    if (id.index() == 0) {
      require(!branch.parent.valid() && !branch.method.valid(), "a task tree has no root");
      binding(branch.binding, network(job, id).scope);
      continue;
    }
    const Task& called = task(job, id);
    if (called.primitive()) {
      require(!branch.method.valid() && branch.binding.empty(), "an action has a method");
    } else {
      binding(branch.binding, network(job, id).scope);
      require(&catalog_.domain().tasks[catalog_.domain().methods[branch.method].task] == &called,
              "a method is not one of its task's");
    }
    places.emplace_back(branch.parent, branch.subtask);
  }
  require(all_differ(std::move(places)), "a subtask is in its tree twice");
}

void Checks::call(const Commitment& commitment) const {
  require(has(catalog_.domain().actions, commitment.action), "an action is unknown");
  require(commitment.number != ActionNumber{}, "an action has no number");
  const Scope& scope = catalog_.domain().actions[commitment.action].scope;
  require(commitment.args.size() == scope.parameter_count, "an action has the wrong number of arguments");
  for (const VariableId parameter : scope.parameters()) {
    require(is_a(commitment.args[parameter.index()], scope.variables[parameter].type),
            "an action has an argument of the wrong type");
  }
}

void Checks::commitment(const Job& job, const Commitment& commitment) const {
  if (commitment.action.valid()) {
    call(commitment);
  } else {
    require(commitment.args.empty(), "a step without an action has arguments");
  }
  if (commitment.leaf.valid()) {
    require(has(job.tree, commitment.leaf) && !commitment.repair, "an action's leaf is not in its tree");
    const ActionId expected = commitment.leaf.index() == 0 ? ActionId{} : task(job, commitment.leaf).action;
    const MethodId method = job.tree[commitment.leaf].method;
    require(commitment.action == expected || (method.valid() && catalog_.domain().methods[method].external),
            "an action is not the one that its leaf calls for");
  }
  require(is_moment(commitment.start) && is_moment(commitment.end), "an action's times are out of range");
  require(is_moment(commitment.shortest) && commitment.shortest <= commitment.longest &&
              commitment.longest <= Time::infinity(),
          "an action's duration is out of range");
  require(commitment.lanes.size() <= commitment.args.size(), "an action holds more units than resources");
  for (const Fact& before : commitment.replaced) {
    fact(before);
  }
  for (const ObjectId resource : commitment.blocked) {
    require(is_a(resource, Domain::object_type), "a blocked object is unknown");
  }
}

void check_counted(const Job& job, const Tallies& tallies) {
  require(job.number != JobNumber{} && job.number <= JobNumber{tallies.jobs},
          "a request has a number that was not given out");
  for (const Commitment& commitment : job.commitments) {
    require(std::max(commitment.number, commitment.leads_to) <= ActionNumber{tallies.actions},
            "an action has a number that was not given out");
    require(std::max(commitment.start_rank, commitment.end_rank) <= tallies.ranks,
            "an action has a rank that was not given out");
  }
}

void check_distinct(const Ledger& ledger) {
  std::vector<std::string> names;
  std::vector<ActionNumber> numbers;
  for (const auto& [number, job] : ledger.jobs) {
    names.push_back(fold_case(job->request.name));
    add_numbers(*job, numbers);
  }
  require(all_differ(std::move(names)), "two requests have one name");
  require(all_differ(std::move(numbers)), "two actions have one number");
}

}  // namespace weft::store
