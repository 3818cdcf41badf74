#include <algorithm>

#include <weft/core/describe.hpp>
#include <weft/htn/tree.hpp>

namespace weft::htn {

void Tree::expand(NodeId id, MethodId method, const Binding& binding) {
  Node& node = nodes_.edit(id);
  node.method = method;
  node.first_child = NodeId{nodes_.size()};
  node.binding = ValueId{values_.size()};
  const RequestId request = node.request;
  const Network& body = network(id);
  for (const VariableId variable : body.scope.parameters()) {
    values_.add(binding[variable]);
  }
  for (const SubtaskId subtask : body.subtasks.ids()) {
    const Subtask& call = body.subtasks[subtask];
    const NodeId bar = call.barred.empty() ? nodes_[id].bar : NodeId{nodes_.size()};
    nodes_.add({.request = request, .parent = id, .subtask = subtask, .task = call.task, .bar = bar});
  }
}

void Tree::bind(NodeId id, VariableId variable, ObjectId object) {
  values_.edit(ValueId{nodes_[id].binding.index() + variable.index()}) = object;
}

Binding Tree::binding(NodeId id) const {
  const Scope& scope = network(id).scope;
  Binding binding(scope.variables.size());
  std::copy_n(values_.data() + nodes_[id].binding.index(), scope.parameter_count, binding.begin());
  return binding;
}

Args Tree::args(NodeId id) const {
  const Node& node = nodes_[id];
  const ObjectId* values = values_.data() + nodes_[node.parent].binding.index();
  Args args;
  for (const Term& term : network(node.parent).subtasks[node.subtask].args) {
    args.push_back(term.kind == Term::Kind::variable ? values[term.variable.index()]
                                                     : term.constant.object());
  }
  return args;
}

bool Tree::names_the_barred(NodeId id) const {
  for (NodeId bar = nodes_[id].bar; bar.valid(); bar = nodes_[nodes_[bar].parent].bar) {
    const std::vector<ObjectId>& barred = network(nodes_[bar].parent).subtasks[nodes_[bar].subtask].barred;
    if (std::ranges::any_of(args(id),
                            [&](ObjectId arg) { return std::ranges::binary_search(barred, arg); })) {
      return true;
    }
  }
  return false;
}

Subtask Tree::call_of(NodeId id) const {
  Subtask call{.task = nodes_[id].task};
  std::ranges::transform(args(id), std::back_inserter(call.args),
                         [](ObjectId arg) { return Term::of(Value::of(arg)); });
  for (NodeId bar = nodes_[id].bar; bar.valid(); bar = nodes_[nodes_[bar].parent].bar) {
    std::ranges::copy(network(nodes_[bar].parent).subtasks[nodes_[bar].subtask].barred,
                      std::back_inserter(call.barred));
  }
  std::ranges::sort(call.barred);
  return call;
}

std::string Tree::describe(NodeId id) const {
  const Model& model = hierarchy_.model();
  const TaskId task = nodes_[id].task;
  return task.valid() ? describe_call(model, model.domain().tasks[task].name, span_of(args(id)))
                      : "the request";
}

PlannedRequest Tree::export_request(NodeId root, const Leaves& leaves, Plan& plan) const {
  std::vector<std::pair<NodeId, PlannedTaskId>> open;
  const auto children_of = [&](NodeId node) {
    std::vector<PlanNode> children;
    const auto add_actions = [&](NodeId leaf) {
      for (const auto& [owner, step] :
           std::ranges::equal_range(leaves, leaf, {}, &Leaves::value_type::first)) {
        children.emplace_back(step);
      }
    };
    add_actions(node);
    for (const SubtaskId subtask : network(node).subtasks.ids()) {
      const NodeId below = child(node, subtask);
      if (!nodes_[below].method.valid()) {
        add_actions(below);
        continue;
      }
      const Args objects = args(below);
      open.emplace_back(
          below,
          plan.tasks.add({nodes_[below].task, {objects.begin(), objects.end()}, nodes_[below].method}));
      children.emplace_back(open.back().second);
    }
    return children;
  };
  PlannedRequest request{nodes_[root].request, children_of(root)};
  while (!open.empty()) {
    const auto [node, task] = open.back();
    open.pop_back();
    std::vector<PlanNode> children = children_of(node);
    plan.tasks[task].children = std::move(children);
  }
  return request;
}

}  // namespace weft::htn
