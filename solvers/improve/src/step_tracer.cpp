#include "step_tracer.hpp"

#include <algorithm>
#include <cmath>

namespace weft::improve {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

/// `(= ?x.load ?item)`, in either order.
bool asks_for_an_object(const Condition& condition) {
  return condition.kind == Condition::Kind::compare && condition.comparison == Comparison::equal &&
         htn::is_plain(condition.terms[0]) != htn::is_plain(condition.terms[1]);
}

}  // namespace

double as_number(Value value) {
  if (value.is_number()) {
    return value.number();
  }
  // No model has numbers this far out, so that kinds do not mix.
  return value.missing() ? -0x1p60 : 0x1p50 + static_cast<double>(value.bits());
}

StepTracer::StepTracer(Trail& trail, const Model& model, htn::Cells& cells, const htn::Tree& tree,
                       plugin::Terrain* terrain)
    : model_(model), cells_(cells), tree_(tree), terrain_(terrain), changed_(trail) {
  for (const MoverId mover : IdRange<MoverId>{terrain != nullptr ? terrain->movers.size() : 0}) {
    movers_by_position_[cells.intern(terrain->movers[mover].position, {&terrain->movers[mover].object, 1})] =
        mover;
  }
}

Value StepTracer::at(CellId cell) const {
  return cell.index() < changed_.size() && !changed_[cell].missing() ? changed_[cell] : cells_.initial(cell);
}

Value StepTracer::value(FluentId fluent, std::span<const ObjectId> args) const {
  if (model_.is_static(fluent)) {
    return cells_.initial(fluent, args);
  }
  asked_plugin_ = asked_plugin_ || model_.domain().fluents[fluent].kind == Fluent::Kind::external;
  const CellId cell = cells_.intern(fluent, args);
  if (const auto mover = movers_by_position_.find(cell); mover != movers_by_position_.end()) {
    if (std::ranges::count(located_, mover->second) == 0) {
      located_.push_back(mover->second);
    }
    return assumed_place_.valid() ? Value::of(terrain_->places[assumed_place_]) : at(cell);
  }
  if (step_ != nullptr && std::ranges::count(reads_, cell) == 0) {
    reads_.push_back(cell);
  }
  return at(cell);
}

void StepTracer::fail(Outcome outcome) {
  outcome_ = outcome_ == Outcome::impossible ? outcome_ : outcome;
}

Access& StepTracer::access_to(CellId cell) {
  const auto found = std::ranges::find(step_->accesses, cell, &Access::cell);
  return found != step_->accesses.end() ? *found : step_->accesses.emplace_back(Access{.cell = cell});
}

void StepTracer::need(CellId cell, double least, double most, bool by_equality) {
  Access& access = access_to(cell);
  if (access.change != Access::Change::set) {
    access.least = std::max(access.least, least - access.amount);
    access.most = std::min(access.most, most - access.amount);
    access.by_equality = access.by_equality || by_equality;
  }
}

void StepTracer::pin_reads(bool shaping, bool by_equality) {
  for (const CellId cell : reads_) {
    const double slack = at(cell).is_number() ? number_tolerance : 0;
    need(cell, as_number(at(cell)) - slack, as_number(at(cell)) + slack, by_equality && reads_.size() == 1);
    if (shaping) {
      step_->shapers.push_back(cell);
    }
  }
  if (!located_.empty() || asked_plugin_) {
    fail(Outcome::failed);
  }
  reads_.clear();
}

void StepTracer::take_mover(MoverId mover) {
  if (step_->mover.valid() && step_->mover != mover) {
    fail(Outcome::failed);
  }
  step_->mover = mover;
}

/// A bound on a level holds for a range of values, and not only for the one that it has now.
bool StepTracer::check_level(const Condition& condition, const htn::Evaluator& evaluator) {
  if (condition.kind != Condition::Kind::compare || condition.comparison == Comparison::equal ||
      reads_.size() != 1) {
    return false;
  }
  const auto is_level = [&](const Term& term) {
    return term.kind == Term::Kind::fluent && !model_.is_static(term.fluent);
  };
  const bool on_left = is_level(condition.terms[0]);
  const Term& limit = condition.terms[on_left ? 1 : 0];
  if (!is_level(condition.terms[on_left ? 0 : 1]) || !htn::is_static(model_, {.terms = {limit}})) {
    return false;
  }
  const bool strict = condition.comparison == Comparison::less || condition.comparison == Comparison::greater;
  const bool below =
      (condition.comparison == Comparison::less || condition.comparison == Comparison::less_equal) == on_left;
  const double slack = strict ? -2 * number_tolerance : number_tolerance / 2;
  const double bound = evaluator.value(limit).number();
  need(reads_.front(), below ? -unbounded : bound - slack, below ? bound + slack : unbounded, false);
  reads_.clear();
  return true;
}

void StepTracer::narrow_places(const Condition& condition, const htn::Evaluator& evaluator) {
  const MoverId mover = located_.front();
  take_mover(mover);
  Few<PlaceId> kept;
  const auto test = [&](PlaceId place) {
    assumed_place_ = place;
    if (evaluator.holds(condition) && terrain_->can_reach({mover, place})) {
      kept.push_back(place);
    }
  };
  if (step_->places) {
    std::ranges::for_each(*step_->places, test);
  } else {
    for (const PlaceId place : terrain_->places.ids()) {
      test(place);
    }
  }
  assumed_place_ = {};
  located_.erase(located_.begin());
  pin_reads(true);
  if (kept.empty()) {
    fail(Outcome::impossible);
  }
  step_->places = std::move(kept);
}

void StepTracer::check(const Conditions& conditions, const Scope& scope, Binding& binding) {
  const htn::Evaluator evaluator(model_, *this, scope, binding);
  for (const Condition& condition : conditions) {
    if (outcome_ == Outcome::impossible) {
      return;
    }
    const bool holds = evaluator.holds(condition);
    if (!located_.empty()) {
      narrow_places(condition, evaluator);
      continue;
    }
    if (!holds) {
      fail(reads_.empty() && !asked_plugin_ ? Outcome::impossible : Outcome::failed);
    }
    if (!holds || !check_level(condition, evaluator)) {
      pin_reads(false, asks_for_an_object(condition));
    }
  }
}

void StepTracer::check_nodes(htn::NodeId lowest, htn::NodeId highest, Endpoint endpoint) {
  for (htn::NodeId node = lowest; node.valid() && node >= highest; node = tree_[node].parent) {
    const MethodId method = tree_[node].method;
    if (tree_[node].first_child.valid() && (endpoint == Endpoint::start || method.valid())) {
      Binding binding = tree_.binding(node);
      check(endpoint == Endpoint::start ? tree_.network(node).conditions
                                        : model_.domain().methods[method].claims,
            tree_.network(node).scope, binding);
    }
  }
}

void StepTracer::apply(const std::vector<Effect>& effects, const htn::Evaluator& evaluator) {
  std::vector<htn::Change> changes;
  if (!evaluator.ground(effects, cells_, changes)) {
    fail(Outcome::failed);
  }
  pin_reads(false);
  for (const htn::Change& change : changes) {
    const Value old = at(change.cell);
    const Value now = change.applied_to(old);
    if (now.missing() || movers_by_position_.contains(change.cell)) {
      fail(Outcome::failed);
      return;
    }
    if (!change.commutes() && change.kind != Effect::Kind::assign) {
      reads_.push_back(change.cell);
      pin_reads(false);
    }
    Access& access = access_to(change.cell);
    const bool adds = change.commutes() && access.change != Access::Change::set;
    access.amount = adds ? access.amount + now.number() - old.number() : as_number(now);
    access.change = adds ? Access::Change::add : Access::Change::set;
    changed_.cover(change.cell);
    changed_.edit(change.cell) = now;
  }
}

void StepTracer::trace_action(const Action& action, const htn::Leaf& leaf) {
  if (model_.first_unusable(htn::span_of(tree_.args(leaf.node))).valid()) {
    fail(Outcome::impossible);
    return;
  }
  const htn::Args args = tree_.args(leaf.node);
  Binding binding(action.scope.variables.size());
  std::ranges::copy(args, binding.begin());
  for (const ObjectId arg : args) {
    if (model_.is_resource(arg) && std::ranges::count(step_->resources, arg) == 0) {
      step_->resources.push_back(arg);
    }
  }
  for (const MoverId mover : IdRange<MoverId>{movers_by_position_.size()}) {
    if (std::ranges::count(step_->resources, terrain_->movers[mover].object) > 0) {
      take_mover(mover);
    }
  }
  check_nodes(leaf.node, leaf.opens, Endpoint::start);
  check(action.at_start, action.scope, binding);
  htn::Evaluator evaluator(model_, *this, action.scope, binding);
  const std::optional<htn::DurationRange> duration = evaluator.duration(action);
  if (!duration) {
    fail(reads_.empty() && located_.empty() ? Outcome::impossible : Outcome::failed);
    return;
  }
  pin_reads(true);
  step_->duration = *duration;
  evaluator.set_duration(duration->shortest);
  apply(action.start_effects, evaluator);
  check(action.over_all, action.scope, binding);
  check(action.at_end, action.scope, binding);
  apply(action.end_effects, evaluator);
}

StepTracer::Outcome StepTracer::trace(const htn::Leaf& leaf, TracedStep& step) {
  step_ = &step;
  outcome_ = Outcome::done;
  reads_.clear();
  located_.clear();
  asked_plugin_ = false;
  const htn::Tree::Node& node = tree_[leaf.node];
  if (!node.first_child.valid()) {
    trace_action(model_.domain().actions[model_.domain().tasks[node.task].action], leaf);
  } else if (node.method.valid() && model_.domain().methods[node.method].external) {
    fail(Outcome::failed);
  } else {
    check_nodes(leaf.node, std::max(leaf.opens, leaf.closes), Endpoint::start);
  }
  if (outcome_ == Outcome::done) {
    check_nodes(leaf.node, leaf.closes, Endpoint::end);
  }
  step_ = nullptr;
  return outcome_;
}

}  // namespace weft::improve
