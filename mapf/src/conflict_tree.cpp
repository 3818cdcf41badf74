#include "conflict_tree.hpp"

#include <algorithm>

namespace weft::mapf {

/// Plans the movers with goals round the idle ones, then lets the idle ones in their way step aside.
std::optional<ConflictNode> ConflictTree::plant(const Instance& instance, Time to_beat) {
  clear(instance);
  const Movers& movers = instance.movers;
  const auto drives = [&](MoverId mover) { return !movers[mover].idle() && movers[mover].mobile(); };
  ConflictNode root;
  for (const MoverId mover : movers.ids()) {
    // A driver without a path yet is nowhere, so that none goes round a start that will be empty.
    enrol(root, mover,
          {.path = drives(mover) ? PathId{} : paths_.add(standing_path(movers[mover])),
           .least = movers[mover].idle() ? Time{} : standing_arrival(movers[mover])});
  }
  for (const MoverId mover : movers.ids()) {
    if (drives(mover) && (instance.limits.stop.reached() || !replan(root, mover, to_beat))) {
      return std::nullopt;
    }
  }
  for (const MoverId mover : movers.ids()) {
    if (movers[mover].idle() && is_in_conflict(root, mover)) {
      replan(root, mover, to_beat);
    }
  }
  root.bound = root.least;
  if (instance.limits.suboptimality > 1) {
    untangle(root, to_beat);
  }
  may_borrow_ = true;
  return root;
}

std::optional<ConflictNode> ConflictTree::plant(const Instance& instance, const Party& first,
                                                const Party& second) {
  clear(instance);
  ConflictNode root;
  for (const Party& party : {first, second}) {
    ConstraintsId list;
    for (const Constraint& constraint : party.constraints) {
      list = links_.add({constraint, list});
    }
    enrol(root, party.mover, {.constraints = list, .least = party.least});
  }
  for (const Party& party : {first, second}) {
    if (party.path.back().arrived == party.least) {
      show_traffic(root);
      assign(root, party.mover, {party.path.begin(), party.path.end()}, party.least);
    } else if (!replan(root, party.mover, Time::infinity())) {
      return std::nullopt;
    }
  }
  may_borrow_ = true;
  return root;
}

/// The movers planned first knew nothing of the later ones. Replanning them is far cheaper than splitting.
void ConflictTree::untangle(ConflictNode& root, Time to_beat) {
  for (std::size_t before = root.conflicts.size() + 1; root.conflicts.size() < before;) {
    before = root.conflicts.size();
    for (const MoverId mover : team_) {
      if (!is_in_conflict(root, mover) || instance_->limits.stop.reached()) {
        continue;
      }
      ConflictNode trial = root;
      if (replan(trial, mover, to_beat) &&
          std::pair{trial.conflicts.size(), trial.cost} <= std::pair{root.conflicts.size(), root.cost}) {
        root = std::move(trial);
      }
    }
  }
}

bool ConflictTree::is_in_conflict(const ConflictNode& node, MoverId mover) const {
  return std::ranges::any_of(node.conflicts,
                             [&](ConflictId conflict) { return conflicts_[conflict].involves(mover); });
}

std::optional<ConflictNode> ConflictTree::child(const ConflictNode& parent, const Branch& branch,
                                                Time to_beat) {
  ConflictNode node = parent;
  node.informed = false;
  for (const Constraint& constraint : branch.constraints) {
    Course tightened = course(node, constraint.mover);
    tightened.constraints = links_.add({constraint, tightened.constraints});
    node.courses[places_[constraint.mover]] = courses_.add(tightened);
  }
  if (!replan(node, branch.mover, to_beat)) {
    return std::nullopt;
  }
  return node;
}

void ConflictTree::loosen(ConflictNode& child, const ConflictNode& parent) {
  for (std::size_t place = 0; place < team_.size(); ++place) {
    if (child.courses[place] != parent.courses[place]) {
      Course loose = courses_[parent.courses[place]];
      loose.path = courses_[child.courses[place]].path;
      child.courses[place] = courses_.add(loose);
    }
  }
  child.least = parent.least;
  child.bound = parent.bound;
  child.informed = parent.informed;
}

Party ConflictTree::party(const ConflictNode& node, MoverId mover, std::vector<Constraint>& buffer) const {
  const Course& known = course(node, mover);
  gather(known.constraints, buffer);
  return {.mover = mover, .path = paths_[known.path], .constraints = buffer, .least = known.least};
}

Paths ConflictTree::paths(const ConflictNode& node) const {
  Paths result;
  for (const CourseId id : node.courses) {
    result.add(paths_[courses_[id].path]);
  }
  return result;
}

std::size_t ConflictTree::bytes() const {
  return stay_count_ * sizeof(Stay) + paths_.capacity() * sizeof(Path) +
         courses_.capacity() * sizeof(Course) + links_.capacity() * sizeof(Link) +
         conflicts_.capacity() * sizeof(Conflict);
}

void ConflictTree::clear(const Instance& instance) {
  instance_ = &instance;
  several_goals_ = instance.goal_count() > 1;
  may_borrow_ = false;
  team_.clear();
  places_.resize(instance.movers.size());
  courses_.clear();
  paths_.clear();
  stay_count_ = 0;
  links_.clear();
  conflicts_.clear();
  traffic_.clear();
  shown_.clear();
}

void ConflictTree::enrol(ConflictNode& node, MoverId mover, Course course) {
  places_[mover] = team_.size();
  team_.push_back(mover);
  shown_.emplace_back();
  node.courses.push_back(courses_.add(course));
  node.cost += course.least;
  node.least += course.least;
}

void ConflictTree::gather(ConstraintsId list, std::vector<Constraint>& out) const {
  out.clear();
  for (; list.valid(); list = links_[list].rest) {
    out.push_back(links_[list].constraint);
  }
}

void ConflictTree::show_traffic(const ConflictNode& node) {
  for (std::size_t place = 0; place < team_.size(); ++place) {
    const PathId path = courses_[node.courses[place]].path;
    if (shown_[place] == path) {
      continue;
    }
    if (shown_[place].valid()) {
      traffic_.remove(team_[place], paths_[shown_[place]]);
    }
    shown_[place] = path;
    traffic_.add(team_[place], paths_[path]);
  }
}

/// One search finds the mover's least cost. If that path meets others, a second looks for the fewest
/// conflicts within what the mover may spend.
bool ConflictTree::replan(ConflictNode& node, MoverId mover, Time to_beat) {
  show_traffic(node);
  const Course old = course(node, mover);
  const bool avoids = instance_->limits.techniques.avoidance;
  gather(old.constraints, constraints_);
  PathSearch::Query query{.mover = mover,
                          .constraints = constraints_,
                          .traffic = avoids ? &traffic_ : nullptr,
                          .least_arrival = old.least,
                          .latest_arrival = to_beat - (node.least - old.least) - one_tick};
  std::optional<Path> path = low_level_.find(query);
  if (!path) {
    return false;
  }
  const Time least = cost_of(instance_->movers[mover], *path);
  if (several_goals_ && !instance_->movers[mover].idle() && low_level_.met_traffic()) {
    query.aim = PathSearch::Aim::fewest_conflicts;
    query.least_arrival = least;
    query.latest_arrival = latest_arrival(node, mover, least);
    path = low_level_.find(query);
  }
  assign(node, mover, std::move(path.value()), least);
  return true;
}

/// The factor binds only the sum. So a mover may spend its own share and some of what the others leave, and
/// must do with less where they have overspent.
Time ConflictTree::latest_arrival(const ConflictNode& node, MoverId mover, Time least) const {
  const Time others = node.cost - cost_in(node, mover);
  const Time all_left = instance_->allowed_cost(node.least - course(node, mover).least + least) - others;
  const Time share = instance_->allowed_cost(least);
  const Time borrowed = Time::ticks(may_borrow_ ? (all_left - share).count() / 2 : 0);
  return std::max(least, std::min(all_left, share + borrowed));
}

Time ConflictTree::cost_in(const ConflictNode& node, MoverId mover) const {
  const Course& known = course(node, mover);
  return known.path.valid() ? cost_of(instance_->movers[mover], paths_[known.path]) : known.least;
}

/// The traffic must show the node's other paths.
void ConflictTree::assign(ConflictNode& node, MoverId mover, Path path, Time least) {
  const Course old = course(node, mover);
  node.cost += cost_of(instance_->movers[mover], path) - cost_in(node, mover);
  node.least += least - old.least;
  node.bound = std::max(node.bound, node.least);
  node.moves = node.moves + path.size() - (old.path.valid() ? paths_[old.path].size() : 1);

  std::erase_if(node.conflicts, [&](ConflictId conflict) { return conflicts_[conflict].involves(mover); });
  const std::size_t known = conflicts_.size();
  traffic_.find_conflicts(mover, path, conflicts_);
  for (std::size_t index = known; index < conflicts_.size(); ++index) {
    node.conflicts.emplace_back(index);
  }
  stay_count_ += path.size();
  node.courses[places_[mover]] =
      courses_.add({.path = paths_.add(std::move(path)), .constraints = old.constraints, .least = least});
}

}  // namespace weft::mapf
