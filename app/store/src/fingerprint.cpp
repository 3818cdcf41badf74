#include "fingerprint.hpp"

#include "bytes.hpp"
#include "catalog.hpp"
#include "codes.hpp"

namespace weft::store {
namespace {

constexpr std::array fluent_codes{Fluent::Kind::predicate, Fluent::Kind::function, Fluent::Kind::attribute,
                                  Fluent::Kind::external};
constexpr std::array term_codes{Term::Kind::variable, Term::Kind::constant, Term::Kind::fluent,
                                Term::Kind::duration, Term::Kind::sum,      Term::Kind::difference,
                                Term::Kind::product,  Term::Kind::quotient};
constexpr std::array comparison_codes{Comparison::equal, Comparison::less, Comparison::less_equal,
                                      Comparison::greater, Comparison::greater_equal};
constexpr std::array condition_codes{
    Condition::Kind::all,     Condition::Kind::any,      Condition::Kind::negation, Condition::Kind::atom,
    Condition::Kind::compare, Condition::Kind::has_type, Condition::Kind::forall,   Condition::Kind::exists};
constexpr std::array effect_codes{Effect::Kind::assign, Effect::Kind::increase, Effect::Kind::decrease,
                                  Effect::Kind::scale_up, Effect::Kind::scale_down};
constexpr std::array endpoint_codes{Endpoint::start, Endpoint::end};

/// A list whose order means nothing.
template <class Items>
struct Unordered {
  const Items& items;
};

template <class Items>
Unordered<Items> unordered(const Items& items) {
  return {items};
}

class Canon {
 public:
  explicit Canon(const Model& model) : model_(model), domain_(model.domain()) {}

  /// Bytes that only parts with the same meaning have.
  template <class... Parts>
  std::string of(const Parts&... parts) const {
    Canon canon{model_};
    canon.add(parts...);
    return canon.out_.take();
  }

 private:
  template <class... Parts>
  void add(const Parts&... parts) {
    (put(parts), ...);
  }

  template <class Item>
  void put(const std::vector<Item>& items) {
    out_.number(items.size());
    for (const Item& item : items) {
      put(item);
    }
  }

  template <class Items>
  void put(Unordered<Items> list) {
    std::vector<std::string> parts;
    for (const auto& item : list.items) {
      parts.push_back(of(item));
    }
    std::ranges::sort(parts);
    out_.number(parts.size());
    for (const std::string& part : parts) {
      out_.text(part);
    }
  }

  void put(const std::string& name) { out_.text(fold_case(name)); }
  void put(Time time) { out_.difference(static_cast<std::uint64_t>(time.count()), 0); }
  void put(Comparison comparison) { out_.code(comparison, comparison_codes); }
  void put(TypeId id) { put(id.valid() ? domain_.types[id].name : ""); }
  void put(FluentId id) { put(id.valid() ? qualified_name(domain_, id) : ""); }
  void put(ObjectId id) { put(model_.name(id)); }
  void put(TaskId id) { put(domain_.tasks[id].name); }
  // Jobs refer to these two by position, so their order counts.
  void put(VariableId id) { out_.number(id.index()); }
  void put(SubtaskId id) { out_.number(id.index()); }

  void put(Value value) {
    out_.code(value.kind(), value_codes);
    if (value.is_object()) {
      put(value.object());
    } else {
      out_.number(value.bits());
    }
  }

  void put(const Term& term) {
    out_.code(term.kind, term_codes);
    if (term.kind == Term::Kind::variable) {
      put(term.variable);
    }
    add(term.fluent, term.constant, term.args);
  }

  void put(const Condition& condition) {
    out_.code(condition.kind, condition_codes);
    add(condition.comparison, condition.predicate, condition.type, condition.terms, condition.variables,
        unordered(condition.children));
  }

  void put(const Effect& effect) {
    out_.code(effect.kind, effect_codes);
    add(effect.target, effect.value, effect.forall, unordered(effect.when));
  }

  void put(const Variable& variable) { put(variable.type); }
  void put(const Scope& scope) {
    out_.number(scope.parameter_count);
    put(scope.variables);
  }

  void put(const Type& type) { add(type.name, unordered(type.parents)); }
  void put(const Object& object) { add(object.name, object.type); }
  void put(const Task& task) { add(task.name, task.parameters); }
  void put(const Fluent& fluent) {
    out_.code(fluent.kind, fluent_codes);
    add(fluent.name, fluent.parameters, fluent.value_type);
  }

  void put(const DurationBound& bound) { add(bound.comparison, bound.value); }
  void put(const Action& action) {
    add(action.name, action.scope, unordered(action.duration), unordered(action.at_start),
        unordered(action.over_all), unordered(action.at_end), action.start_effects, action.end_effects);
  }

  void put(const Subtask& subtask) { add(subtask.task, subtask.args); }
  void put(const Ordering& ordering) { add(ordering.first, ordering.second); }
  void put(const SubtaskPoint& point) {
    put(point.subtask);
    out_.code(point.endpoint, endpoint_codes);
  }
  void put(const SyncBound& bound) { add(bound.from, bound.to, bound.min, bound.max); }
  void put(const Sync& sync) { put(unordered(sync.bounds)); }
  void put(const Network& network) {
    add(network.scope, unordered(network.conditions), network.subtasks, unordered(network.ordering),
        unordered(network.syncs));
  }
  void put(const Method& method) {
    out_.number(method.external ? 1 : 0);
    add(method.name, method.task, method.task_args, method.body, unordered(method.claims));
  }

  void put(const Fact& fact) { add(fact.fluent, fact.args, fact.value); }
  void put(const TimedFact& timed) { add(timed.time, timed.fact); }
  void put(const ObjectGraph::Edge& edge) { add(edge.from, edge.to); }
  void put(const ObjectGraph& graph) { add(graph.owner, unordered(graph.vertices), unordered(graph.edges)); }
  void put(const Request& request) {
    out_.difference(static_cast<std::uint64_t>(request.priority), 0);
    add(request.name, request.network, request.release, request.due);
  }

  const Model& model_;
  const Domain& domain_;
  ByteWriter out_;
};

/// `capacity` is built in, and the reader declares it only once a file mentions it, be that the problem.
bool is_built_in(const Fluent& fluent) {
  return fluent.kind == Fluent::Kind::attribute && fluent.parameters.front() == Domain::resource_type &&
         fold_case(fluent.name) == "capacity";
}

}  // namespace

std::uint64_t domain_fingerprint(const Model& model) {
  const Domain& domain = model.domain();
  std::vector<Fluent> fluents = domain.fluents;
  std::erase_if(fluents, is_built_in);
  return checksum(Canon{model}.of(domain.name, unordered(domain.types), unordered(domain.constants),
                                  unordered(fluents), unordered(domain.tasks), unordered(domain.actions),
                                  unordered(domain.methods)));
}

std::uint64_t problem_fingerprint(const Model& model) {
  const Problem& problem = model.problem();
  // Of two timed facts at one time the later may undo the earlier, so only those keep their order.
  std::vector<TimedFact> timed_facts = problem.timed_facts;
  std::ranges::stable_sort(timed_facts, {}, &TimedFact::time);
  return checksum(Canon{model}.of(problem.name, unordered(problem.objects), unordered(problem.facts),
                                  timed_facts, unordered(problem.graphs), unordered(problem.requests),
                                  problem.goal_scope, unordered(problem.goal)));
}

}  // namespace weft::store
