#include "visits.hpp"

#include <algorithm>

#include <weft/stn/network.hpp>

namespace weft::improve {
namespace {

using htn::NodeId;

bool interfere(const Model& model, const TracedStep& first, const TracedStep& second) {
  const auto is_held_by_second = [&](ObjectId resource) {
    return model.capacity(resource) == 1 && std::ranges::count(second.resources, resource) > 0;
  };
  const auto clashes = [&](const Access& one) {
    const auto other = std::ranges::find(second.accesses, one.cell, &Access::cell);
    return other != second.accesses.end() &&
           (one.change != Access::Change::none || other->change != Access::Change::none);
  };
  return std::ranges::any_of(first.resources, is_held_by_second) ||
         std::ranges::any_of(first.accesses, clashes);
}

Offsets hull(Offsets first, Offsets second) {
  return {std::min(first.from, second.from), std::max(first.until, second.until)};
}

void merge_access(Visit& visit, Access next, Offsets during) {
  next.touched = during;
  next.changed = {during.until, during.until};
  const auto known = std::ranges::find(visit.accesses, next.cell, &Access::cell);
  if (known == visit.accesses.end()) {
    visit.accesses.push_back(next);
    return;
  }
  known->touched = hull(known->touched, during);
  if (known->change != Access::Change::set) {
    known->least = std::max(known->least, next.least - known->amount);
    known->most = std::min(known->most, next.most - known->amount);
    known->by_equality = known->by_equality || next.by_equality;
  }
  if (next.change != Access::Change::none) {
    known->changed =
        known->change == Access::Change::none ? next.changed : hull(known->changed, next.changed);
    known->amount = next.change == Access::Change::set ? next.amount : known->amount + next.amount;
    known->change = known->change == Access::Change::set ? known->change : next.change;
  }
}

class Joiner {
 public:
  Joiner(const Model& model, const Trace& trace, const plugin::Terrain* terrain)
      : model_(model), trace_(trace), terrain_(terrain) {
    for (const TracedStep& step : trace.steps) {
      own_index_.push_back(steps_.size());
      if (!step.is_cut) {
        steps_.push_back(&step);
        network_.add_point();
        network_.add_point();
      }
    }
    joins_previous_.resize(steps_.size());
  }

  std::optional<Visits> run(const std::vector<Few<std::size_t>>& predecessors) {
    Visits result;
    const bool is_chain = add_orders(predecessors);
    add_durations_and_interference();
    add_syncs();
    for (std::size_t index = 0; index < steps_.size() && consistent_; ++index) {
      if (!joins_previous_[index]) {
        result.visits.emplace_back();
        origins_.push_back(first_start_from(index));
      }
      visit_of_.push_back(result.visits.size() - 1);
      add_step(result.visits.back(), index);
    }
    if (!consistent_) {
      return std::nullopt;
    }
    add_lags(result.visits);
    result.is_least = is_chain && !is_padded_;
    return result;
  }

 private:
  static stn::PointId point(std::size_t step, Endpoint endpoint) {
    return stn::PointId{2 * step + (endpoint == Endpoint::start ? 1 : 2)};
  }
  static std::size_t step_of(stn::PointId point) { return (point.index() - 1) / 2; }
  Time time(std::size_t step, Endpoint endpoint) const { return network_.earliest(point(step, endpoint)); }

  /// A bound that runs backward can push an earlier step, so the two must move as one.
  void bound(stn::PointId from, stn::PointId to, Time gap) {
    if (!gap.finite()) {
      return;
    }
    consistent_ = consistent_ && network_.add({from, to, gap}).valid();
    constraints_.push_back({from, to, gap});
    for (std::size_t step = step_of(to) + 1; step <= step_of(from); ++step) {
      joins_previous_[step] = true;
    }
  }

  void order(std::size_t first, std::size_t second) {
    bound(point(first, Endpoint::end), point(second, Endpoint::start), {});
  }

  bool add_orders(const std::vector<Few<std::size_t>>& predecessors) {
    std::size_t chained = 0;
    for (std::size_t leaf = 0; leaf < trace_.steps.size(); ++leaf) {
      for (const std::size_t earlier : predecessors[leaf]) {
        if (!trace_.steps[leaf].is_cut && !trace_.steps[earlier].is_cut) {
          order(own_index_[earlier], own_index_[leaf]);
          chained += earlier + 1 == leaf ? 1U : 0U;
        }
      }
    }
    return chained + 1 >= steps_.size();
  }

  void add_durations_and_interference() {
    for (std::size_t index = 0; index < steps_.size(); ++index) {
      const TracedStep& step = *steps_[index];
      bound(point(index, Endpoint::start), point(index, Endpoint::end), step.duration.shortest);
      bound(point(index, Endpoint::end), point(index, Endpoint::start), -step.duration.longest);
      for (std::size_t earlier = 0; earlier < index; ++earlier) {
        if (interfere(model_, *steps_[earlier], step)) {
          order(earlier, index);
        }
      }
      // A mover may be unable to move between a step and the one that tidies up after it.
      if (index > 0 && step.mover.valid() && step.mover == steps_[index - 1]->mover && !step.places &&
          step.resources.size() == 1) {
        joins_previous_[index] = true;
      }
    }
  }

  /// A task starts with its first leaf and ends with its last.
  stn::PointId point(NodeId parent, SubtaskPoint place) {
    NodeId node = trace_.tree.child(parent, place.subtask);
    while (trace_.tree[node].first_child.valid() && !trace_.tree.network(node).subtasks.empty()) {
      const htn::Shape& shape = trace_.tree.shape(node);
      const SubtaskId edge = place.endpoint == Endpoint::start ? shape.only_first : shape.only_last;
      consistent_ = consistent_ && edge.valid();
      node = trace_.tree.child(node, edge.valid() ? edge : SubtaskId{0});
    }
    return point(
        static_cast<std::size_t>(std::ranges::find(steps_, node, &TracedStep::node) - steps_.begin()),
        place.endpoint);
  }

  void add_syncs() {
    for (NodeId node = trace_.top; node.index() < trace_.tree.size(); node = NodeId{node.index() + 1}) {
      for (const Sync& sync : trace_.tree[node].first_child.valid()
                                  ? std::span{trace_.tree.network(node).syncs}
                                  : std::span<const Sync>{}) {
        for (const SyncBound& limits : sync.bounds) {
          bound(point(node, limits.from), point(node, limits.to), limits.min);
          bound(point(node, limits.to), point(node, limits.from), -limits.max);
        }
      }
    }
  }

  Time first_start_from(std::size_t first) const {
    Time start = time(first, Endpoint::start);
    for (std::size_t step = first + 1; step < steps_.size() && joins_previous_[step]; ++step) {
      start = std::min(start, time(step, Endpoint::start));
    }
    return start;
  }

  void add_stay(Visit& visit, const TracedStep& step, Offsets during) {
    consistent_ = consistent_ && (!visit.mover.valid() || visit.mover == step.mover);
    is_padded_ = is_padded_ || (visit.mover.valid() && visit.stay.until < during.from);
    visit.stay = visit.mover.valid() ? hull(visit.stay, during) : during;
    visit.mover = step.mover;
    if (step.places) {
      Few<PlaceId> common;
      std::ranges::copy_if(*step.places, std::back_inserter(common), [&](PlaceId place) {
        return visit.places.empty() || std::ranges::count(visit.places, place) > 0;
      });
      consistent_ = consistent_ && !common.empty();
      visit.places = std::move(common);
    }
  }

  void add_step(Visit& visit, std::size_t index) {
    const TracedStep& step = *steps_[index];
    const Offsets during{time(index, Endpoint::start) - origins_.back(),
                         time(index, Endpoint::end) - origins_.back()};
    visit.length = std::max(visit.length, during.until);
    visit.end_step = index + 1;
    is_padded_ = is_padded_ || during.until - during.from > step.duration.shortest;
    if (step.mover.valid()) {
      add_stay(visit, step, during);
    }
    for (const ObjectId resource : step.resources) {
      if (const auto known = std::ranges::find(visit.holds, resource, &Hold::object);
          known != visit.holds.end()) {
        is_padded_ = is_padded_ || known->during.until < during.from;
        known->during = hull(known->during, during);
      } else if (!step.mover.valid() || resource != terrain_->movers[step.mover].object) {
        visit.holds.push_back({.object = resource, .during = during});
      }
    }
    for (const Access& access : step.accesses) {
      merge_access(visit, access, during);
    }
  }

  void add_lags(std::vector<Visit>& visits) const {
    for (const auto& [from, to, gap] : constraints_) {
      const std::size_t first = visit_of_[step_of(from)];
      const std::size_t second = visit_of_[step_of(to)];
      if (first == second) {
        continue;
      }
      const Time lag =
          (network_.earliest(from) - origins_[first]) + gap - (network_.earliest(to) - origins_[second]);
      Few<Lag>& lags = visits[second].lags;
      if (const auto known = std::ranges::find(lags, first, &Lag::visit); known != lags.end()) {
        known->gap = std::max(known->gap, lag);
      } else {
        lags.push_back({first, lag});
      }
    }
  }

  const Model& model_;
  const Trace& trace_;
  const plugin::Terrain* terrain_;
  std::vector<const TracedStep*> steps_;
  std::vector<std::size_t> own_index_;  ///< Of each leaf, among `steps_`.
  Trail trail_;
  stn::Network network_{trail_};
  std::vector<stn::Constraint> constraints_;
  std::vector<bool> joins_previous_;
  std::vector<std::size_t> visit_of_;
  std::vector<Time> origins_;
  bool consistent_ = true;
  bool is_padded_ = false;
};

}  // namespace

std::optional<Visits> join_into_visits(const Model& model, const Trace& trace,
                                       const std::vector<Few<std::size_t>>& predecessors,
                                       const plugin::Terrain* terrain) {
  return Joiner(model, trace, terrain).run(predecessors);
}

}  // namespace weft::improve
