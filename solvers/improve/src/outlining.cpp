#include "outlining.hpp"

namespace weft::improve {
namespace {

using placement::Outline;
using NodesByBranch = IdVector<GroupId, IdVector<Branch::Index, Outline::NodeId>>;

const Variant& chosen(const Sketch& sketch, const Solution& solution, GroupId group) {
  return sketch.groups[group].variants[solution.choices[group].variant];
}

/// A part's first branch is the cut in its whole.
NodesByBranch add_trees(const Sketch& sketch, const Solution& solution, Outline& outline) {
  NodesByBranch nodes(sketch.groups.size());
  for (const GroupId id : sketch.groups.ids()) {
    const Variant& variant = chosen(sketch, solution, id);
    for (const Branch::Index index : variant.branches.ids()) {
      const Branch& branch = variant.branches[index];
      if (index.index() == nodes[id].size()) {
        nodes[id].add(outline.nodes.add({branch.parent.valid() ? nodes[id][branch.parent] : Outline::NodeId{},
                                         branch.subtask, sketch.groups[id].request}));
      }
      outline.nodes[nodes[id][index]].method = branch.method;
      outline.nodes[nodes[id][index]].binding = branch.binding;
    }
    for (std::size_t part = 0; part < variant.cuts.size(); ++part) {
      nodes[sketch.groups[id].parts[part]].add(nodes[id][variant.cuts[part]]);
    }
  }
  return nodes;
}

}  // namespace

Outline outline_of(const Sketch& sketch, const Solution& solution) {
  Outline outline;
  const NodesByBranch nodes = add_trees(sketch, solution, outline);
  IdVector<GroupId, std::size_t> turns(sketch.groups.size());
  IdVector<GroupId, Solution::Choice> choices = solution.choices;
  for (const GroupId id : solution.order) {
    const Variant& variant = chosen(sketch, solution, id);
    if (const std::size_t turn = turns[id]++; turn < variant.visits.size()) {
      const PlaceId place = take_place(variant.visits[turn], choices[id].places);
      for (std::size_t step = turn == 0 ? 0 : variant.visits[turn - 1].end_step;
           step < variant.visits[turn].end_step; ++step) {
        outline.leaves.push_back(
            {nodes[id][variant.steps[step]], place.valid() ? sketch.terrain->places[place] : ObjectId{}});
      }
    }
  }
  return outline;
}

}  // namespace weft::improve
