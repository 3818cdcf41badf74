#pragma once

#include <vector>

#include <weft/core/formula.hpp>

namespace weft::placement {

/// Every decision of a plan but its repairs and its times: the task trees, and an order of their leaves.
struct Outline {
  using NodeId = Id<struct OutlineNodeTag>;

  struct Node {
    NodeId parent;  ///< None for the root of a request.
    SubtaskId subtask;
    RequestId request;
    MethodId method;  ///< None for a root or an action.
    Binding binding;  ///< Of the method's or the request's network.
  };

  struct Leaf {
    NodeId node;
    ObjectId place;  ///< Of several repairs, one that names this object is preferred.
  };

  IdVector<NodeId, Node> nodes;
  std::vector<Leaf> leaves;
};

}  // namespace weft::placement
