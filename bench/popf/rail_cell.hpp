#pragma once

#include <map>
#include <vector>

#include <weft/core/model.hpp>

namespace weft::popf {

/// What a problem of the T-HTN paper's domain says. That domain's names are all that is known of it.
struct RailCell {
  struct Operation {
    ActionId action;
    Time duration;
  };

  struct Reach {
    ObjectId block;
    ObjectId place;
  };

  struct Job {
    ObjectId source;
    ObjectId target;
    RequestId window;  ///< The first request with the same release and due date.
  };

  Operation move;
  Operation grasp;
  Operation release;
  Operation go_home;
  std::vector<ObjectId> blocks;
  std::vector<ObjectGraph::Edge> edges;
  std::vector<Reach> reaches;
  std::map<ObjectId, ObjectId> starts;  ///< The block of each arm.
  std::map<ObjectId, Job> jobs;         ///< By item.
};

/// Throws InputError where the model has something that the PDDL twin could not say.
RailCell read_rail_cell(const Model& model);

}  // namespace weft::popf
