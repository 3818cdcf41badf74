#include "grounding.hpp"

#include <algorithm>

#include <weft/core/describe.hpp>
#include <weft/htn/query.hpp>

#include "roles.hpp"
#include "shared_facts.hpp"
#include "survey.hpp"

namespace weft::auction {
namespace {

constexpr std::size_t most_alternatives = 64;
constexpr std::size_t most_nodes_of_a_task = 400;

class InitialState final : public htn::State {
 public:
  explicit InitialState(const Model& model) : cells(model) {}

  Value at(CellId cell) const override { return cells.initial(cell); }
  Value value(FluentId fluent, std::span<const ObjectId> args) const override {
    return cells.initial(fluent, args);
  }

  htn::Cells cells;
};

/// A task with its arguments. A robot that is still open is no object.
struct GroundCall {
  TaskId task;
  std::vector<ObjectId> args;

  bool operator==(const GroundCall&) const = default;
};

class Grounder {
 public:
  Grounder(const Model& model, TypeId agent_type, std::size_t depth)
      : model_(model), agent_type_(agent_type), depth_(depth), state_(model) {}

  Grounding run() && {
    Node root = labelled(Node::all({}));
    for (const Request& request : model_.problem().requests) {
      request_ = &request;
      root.children.push_back(expand_request());
      result_.requests.add(root.children.back().label);
    }
    // One plain network is the mission itself, so that lots can be cut from it.
    result_.mission.root = root.children.size() == 1 ? std::move(root.children.front()) : std::move(root);
    add_shared_facts(model_, calls_, result_.mission);
    relabel();
    return std::move(result_);
  }

 private:
  Node labelled(Node node) {
    node.label = Label{calls_.size()};
    calls_.add({});
    return node;
  }

  /// In the order that a board gives them out.
  void relabel() {
    IdVector<Label, Label> moved(calls_.size());
    std::size_t next = 0;
    for_each_node(result_.mission.root, [&](Node& node) { node.label = moved[node.label] = Label{next++}; });
    std::map<Label, Expansion> expansions;
    for (auto& [label, expansion] : result_.expansions) {
      std::ranges::for_each(expansion.subtasks, [&](Label& subtask) { subtask = moved[subtask]; });
      if (moved[label].valid()) {
        expansions[moved[label]] = std::move(expansion);
      }
    }
    result_.expansions = std::move(expansions);
    std::ranges::for_each(result_.requests, [&](Label& label) { label = moved[label]; });
  }

  Task task_of(const std::string& name, std::span<const ObjectId> args) const {
    Task task{
        .name = name, .release = request_->release, .due = request_->due, .priority = request_->priority};
    for (const ObjectId arg : args) {
      task.args.push_back(arg.valid() ? model_.name(arg) : Task::doer);
    }
    return task;
  }

  /// For all parameters but the robots, as far as what never changes allows. Nothing where there are too
  /// many.
  std::optional<std::vector<Binding>> bindings_of(const Network& network, const Roles& roles,
                                                  const Binding& given) {
    std::vector<VariableId> wanted;
    for (const VariableId variable : network.scope.parameters()) {
      wanted.insert(wanted.end(), given[variable].valid() || roles.is_open(variable) ? 0 : 1, variable);
    }
    Conditions conditions;
    std::ranges::copy_if(network.conditions, std::back_inserter(conditions), [&](const Condition& condition) {
      return htn::is_static(model_, condition) &&
             std::ranges::none_of(htn::parameters_in(condition, network.scope),
                                  [&](VariableId variable) { return roles.is_open(variable); });
    });
    const htn::Query query(network.scope, std::move(wanted), std::move(conditions));
    const htn::Facts facts{model_, state_.cells, state_};
    std::vector<Binding> bindings;
    for (htn::Matches matches(query, facts, given); matches.next(facts);) {
      if (bindings.size() == most_alternatives) {
        return std::nullopt;
      }
      bindings.push_back(matches.without_witnesses());
    }
    return bindings;
  }

  Node expand_network(MethodId method, const Network& network, const Roles& roles, const Binding& binding) {
    Expansion expansion{method, binding};
    std::vector<Node> subtasks;
    for (const Subtask& subtask : network.subtasks) {
      GroundCall call{subtask.task};
      for (const Term& arg : subtask.args) {
        call.args.push_back(htn::object_of(arg, binding));
      }
      expansion.subtasks.add(subtasks.emplace_back(expand_task(call)).label);
    }
    Node node = roles.arrange(std::move(subtasks));
    for_each_node(node,
                  [this](Node& part) { part.label = part.label.valid() ? part.label : labelled({}).label; });
    result_.expansions[node.label] = std::move(expansion);
    return node;
  }

  /// Returns false where the network is better left to one robot.
  bool add_alternatives(MethodId method, const Network& network, const Binding& given, const Task& task,
                        std::vector<Node>& alternatives) {
    const Roles roles(model_, agent_type_, network, given);
    if (!roles.can_be_shared()) {
      return false;
    }
    const std::optional<std::vector<Binding>> bindings = bindings_of(network, roles, given);
    if (!bindings) {
      note_cut(task);
      return false;
    }
    for (const Binding& binding : *bindings) {
      alternatives.push_back(expand_network(method, network, roles, binding));
    }
    return true;
  }

  void note_cut(const Task& task) {
    result_.first_cut = result_.first_cut.empty() ? describe(task) : result_.first_cut;
  }

  /// Nothing where the method is not for these arguments.
  std::optional<Binding> unify(const Method& method, const GroundCall& call) const {
    Binding binding(method.body.scope.variables.size());
    for (std::size_t place = 0; place < call.args.size(); ++place) {
      const Term& term = method.task_args[place];
      if (term.kind == Term::Kind::variable && !binding[term.variable].valid() &&
          model_.is_a(call.args[place], method.body.scope.variables[term.variable].type)) {
        binding[term.variable] = call.args[place];
      } else if (htn::object_of(term, binding) != call.args[place]) {
        return std::nullopt;
      }
    }
    return binding;
  }

  Node leaf_for(const GroundCall& call, const Task& task) {
    Node leaf = labelled(Node::leaf(task));
    calls_[leaf.label] = {model_.domain().tasks[call.task].action, call.args};
    return leaf;
  }

  Node expand_task(const GroundCall& call) {
    const weft::Task& declared = model_.domain().tasks[call.task];
    const Task task = task_of(declared.name, call.args);
    const auto is_robot = [this](ObjectId arg) { return !arg.valid() || model_.is_a(arg, agent_type_); };
    if (declared.primitive() || std::ranges::any_of(call.args, is_robot)) {
      return leaf_for(call, task);
    }
    first_of_task_ = path_.empty() ? calls_.size() : first_of_task_;
    if (path_.size() >= depth_ || calls_.size() > first_of_task_ + most_nodes_of_a_task ||
        std::ranges::count(path_, call) > 0) {
      note_cut(task);
      return leaf_for(call, task);
    }
    path_.push_back(call);
    std::vector<Node> alternatives;
    bool has_other_ways = false;
    for (const MethodId id : declared.methods) {
      const Method& method = model_.domain().methods[id];
      if (const std::optional<Binding> given = unify(method, call)) {
        has_other_ways = method.external || !add_alternatives(id, method.body, *given, task, alternatives) ||
                         has_other_ways;
      }
    }
    path_.pop_back();
    if (alternatives.empty()) {
      return leaf_for(call, task);
    }
    if (has_other_ways) {
      alternatives.push_back(leaf_for(call, task));
    }
    return labelled(Node::any(std::move(alternatives), task));
  }

  Node expand_request() {
    const Network& network = request_->network;
    const Task whole = task_of(request_->name, {});
    std::vector<Node> alternatives;
    if (!add_alternatives({}, network, Binding(network.scope.variables.size()), whole, alternatives) ||
        alternatives.empty()) {
      return labelled(Node::leaf(whole));
    }
    return alternatives.size() == 1 ? std::move(alternatives.front())
                                    : labelled(Node::any(std::move(alternatives)));
  }

  const Model& model_;
  TypeId agent_type_;
  std::size_t depth_;
  InitialState state_;
  const Request* request_ = nullptr;
  std::vector<GroundCall> path_;
  std::size_t first_of_task_ = 0;  ///< The first node below the top of the path.
  IdVector<Label, GroundAction> calls_;
  Grounding result_;
};

}  // namespace

Grounding ground(const Model& model, TypeId agent_type, std::size_t depth) {
  return Grounder(model, agent_type, depth).run();
}

}  // namespace weft::auction
