#include "polish.hpp"

#include <algorithm>

namespace weft::mapf {
namespace {

/// Later rounds rarely gain anything, and each costs a search for every mover that moves.
constexpr int most_rounds = 3;
constexpr std::size_t largest_group = 8;

auto score(const Mover& mover, const Path& path) {
  return std::tuple{cost_of(mover, path), path.size(), path.back().arrived};
}

}  // namespace

void Polisher::reset(const Instance& instance, const Routes& routes) {
  instance_ = &instance;
  paths_ = to_paths(instance, routes);
  cost_ = routes.cost;
  random_ = Random(0);
  traffic_.clear();
  for (const MoverId mover : paths_.ids()) {
    traffic_.add(mover, paths_[mover]);
  }
}

void Polisher::replan_each() {
  bool gained = true;
  for (int round = 0; gained && round < most_rounds; ++round) {
    gained = false;
    for (const MoverId id : paths_.ids()) {
      if (paths_[id].size() == 1 || instance_->limits.stop.reached()) {
        continue;
      }
      const Mover& mover = instance_->movers[id];
      std::optional<Path> path =
          low_level_.find({.mover = id, .obstacles = &traffic_, .latest_arrival = paths_[id].back().arrived});
      if (path && score(mover, *path) < score(mover, paths_[id])) {
        cost_ += cost_of(mover, *path) - cost_of(mover, paths_[id]);
        traffic_.remove(id, paths_[id]);
        paths_[id] = std::move(*path);
        traffic_.add(id, paths_[id]);
        gained = true;
      }
    }
  }
}

void Polisher::replan_group() {
  choose_group();
  Time slack;
  for (const MoverId mover : group_) {
    traffic_.remove(mover, paths_[mover]);
    slack += paths_[mover].back().arrived - least_arrival(mover);
  }
  std::vector<Path> fresh;
  for (const MoverId mover : group_) {
    std::optional<Path> path = low_level_.find(
        {.mover = mover, .obstacles = &traffic_, .latest_arrival = least_arrival(mover) + slack});
    if (!path) {
      break;
    }
    slack -= path->back().arrived - least_arrival(mover);
    traffic_.add(mover, *path);
    fresh.push_back(std::move(*path));
  }
  if (fresh.size() == group_.size()) {
    cost_ -= slack;
    for (std::size_t place = 0; place < group_.size(); ++place) {
      paths_[group_[place]] = std::move(fresh[place]);
    }
    return;
  }
  for (std::size_t place = 0; place < group_.size(); ++place) {
    if (place < fresh.size()) {
      traffic_.remove(group_[place], fresh[place]);
    }
    traffic_.add(group_[place], paths_[group_[place]]);
  }
}

Time Polisher::least_arrival(MoverId mover) const {
  return instance_->times_to_goal(mover)[instance_->movers[mover].start];
}

/// Small groups succeed in a dense crowd and large ones gain more in a sparse one, so the size is drawn too.
void Polisher::choose_group() {
  const auto delay = [this](MoverId mover) { return paths_[mover].back().arrived - least_arrival(mover); };
  const MoverId one{random_.below(paths_.size())};
  const MoverId another{random_.below(paths_.size())};
  group_.assign(1, delay(one) < delay(another) ? another : one);
  const std::size_t size = 1 + random_.below(largest_group);
  for (std::size_t tries = 0; tries < largest_group && group_.size() < size; ++tries) {
    gather_hindrances(group_[random_.below(group_.size())], size);
  }
  random_.shuffle(group_);
}

/// Adds those that the mover would meet if it made straight for its goal from somewhere on its path.
void Polisher::gather_hindrances(MoverId mover, std::size_t size) {
  const auto& to_go = instance_->times_to_goal(mover);
  const Stay& from = paths_[mover][random_.below(1 + random_.below(paths_[mover].size()))];
  VertexId at = from.vertex;
  for (Time time = from.arrived; group_.size() < size; time += one_tick) {
    const bool home = to_go[at] == Time{};
    for (const Hold& hold : traffic_.at(at)) {
      if (group_.size() < size &&
          hold.interval.overlaps({time - one_tick, home ? Time::infinity() : time + one_tick})) {
        join(hold.mover);
      }
    }
    if (home) {
      return;
    }
    const auto edges = instance_->graph().edges_from(at);
    const Time remaining = to_go[at];
    for (std::size_t index = random_.below(edges.size()); to_go[at] >= remaining; ++index) {
      at = instance_->network.target(edges[index % edges.size()]);
    }
  }
}

void Polisher::join(MoverId mover) {
  if (std::ranges::count(group_, mover) == 0) {
    group_.push_back(mover);
  }
}

}  // namespace weft::mapf
