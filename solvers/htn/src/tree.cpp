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
    nodes_.add({.request = request, .parent = id, .subtask = subtask, .task = body.subtasks[subtask].task});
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

}  // namespace weft::htn
