#include "scout.hpp"

#include <algorithm>

#include <weft/auction/clustering.hpp>

namespace field {
namespace {

using weft::auction::Node;
using weft::auction::Task;
using weft::auction::Tasks;
using weft::auction::unaffordable;

constexpr std::size_t most_for_the_best_tour = 7;

std::vector<Spot> spots_of(Tasks tasks) {
  std::vector<Spot> spots;
  for (const Task* task : tasks) {
    spots.push_back(spot_of(*task));
  }
  return spots;
}

Node visits_to(const std::vector<Spot>& spots) {
  Node visits = Node::all({});
  for (const Spot spot : spots) {
    visits.children.push_back(Node::leaf(task_at("observe", spot)));
  }
  return visits;
}

}  // namespace

double Scout::distance(Spot from, Spot to) {
  if (!distances_.contains(from) && distances_.contains(to)) {
    std::swap(from, to);
  }
  std::vector<float>& distances = distances_[from];
  if (distances.empty()) {
    distances = terrain_.distances_from(from);
  }
  return distances[Terrain::index_of(to)];
}

double Scout::length(const std::vector<Spot>& tour) {
  double sum = 0;
  for (Spot last = start_; const Spot spot : tour) {
    sum += distance(std::exchange(last, spot), spot);
  }
  return sum;
}

void Scout::insert(std::vector<Spot>& tour, Spot spot) {
  std::pair best{distance(tour.empty() ? start_ : tour.back(), spot), tour.size()};
  for (std::size_t place = 0; place < tour.size(); ++place) {
    const Spot before = place == 0 ? start_ : tour[place - 1];
    best = std::min(
        best, {distance(before, spot) + distance(tour[place], spot) - distance(before, tour[place]), place});
  }
  tour.insert(tour.begin() + static_cast<std::ptrdiff_t>(best.second), spot);
}

/// Held-Karp: the best way through each subset to each of its members.
std::vector<Spot> Scout::best_tour(const std::vector<Spot>& spots) {
  struct Way {
    double length = unaffordable;
    std::size_t previous = 0;
  };
  const std::size_t count = spots.size();
  std::vector<double> legs;
  std::vector<Way> ways(count << count);
  for (std::size_t last = 0; last < count; ++last) {
    ways[(count << last) + last].length = distance(start_, spots[last]);
    std::ranges::transform(spots, std::back_inserter(legs),
                           [&](Spot to) { return to == spots[last] ? 0 : distance(spots[last], to); });
  }
  for (std::size_t index = 0; index < ways.size(); ++index) {
    for (std::size_t next = 0; next < count && ways[index].length != unaffordable; ++next) {
      Way& longer = ways[(index / count | std::size_t{1} << next) * count + next];
      const double total = ways[index].length + legs[index % count * count + next];
      longer = (index / count >> next & 1U) == 0 && total < longer.length ? Way{total, index} : longer;
    }
  }
  std::vector<Spot> tour(count);
  const std::span whole = std::span{ways}.last(count);
  std::size_t index =
      ways.size() - count +
      static_cast<std::size_t>(std::ranges::min_element(whole, {}, &Way::length) - whole.begin());
  for (auto spot = tour.rbegin(); spot != tour.rend(); ++spot, index = ways[index].previous) {
    *spot = spots[index % count];
  }
  return tour;
}

std::vector<Spot> Scout::tour(std::vector<Spot> spots) {
  std::ranges::sort(spots);
  if (spots.empty() ||
      std::ranges::any_of(spots, [this](Spot spot) { return distance(start_, spot) == unaffordable; })) {
    return spots;
  }
  if (spots.size() <= most_for_the_best_tour) {
    return best_tour(spots);
  }
  std::ranges::stable_sort(spots, std::greater{}, [this](Spot spot) { return distance(start_, spot); });
  std::vector<Spot> tour;
  std::ranges::for_each(spots, [&](Spot spot) { insert(tour, spot); });
  // 2-opt: turn a stretch round wherever that is shorter.
  for (bool is_shorter = true; std::exchange(is_shorter, false);) {
    for (auto first = tour.begin(); first != tour.end(); ++first) {
      const Spot before = first == tour.begin() ? start_ : *(first - 1);
      for (auto last = first + 1; last != tour.end(); ++last) {
        const double onward =
            last + 1 == tour.end() ? 0 : distance(*first, *(last + 1)) - distance(*last, *(last + 1));
        if (distance(before, *last) - distance(before, *first) + onward < -0.01) {
          std::reverse(first, last + 1);
          is_shorter = true;
        }
      }
    }
  }
  return tour;
}

double Scout::cost(Tasks tasks, Order order) {
  if (std::ranges::any_of(tasks, [](const Task* task) { return task->name != "observe"; })) {
    return unaffordable;
  }
  return length(order == Order::free ? tour(spots_of(tasks)) : spots_of(tasks));
}

std::vector<std::vector<Spot>> Scout::covers(const Area& area, const Area::Cells& seen,
                                             std::span<const Spot> barred) const {
  std::vector<Spot> spots = area.lookouts();
  std::erase_if(spots, [&](Spot spot) {
    return terrain_.cost(spot) == unaffordable || std::ranges::count(barred, spot) > 0;
  });
  std::vector<Area::Cells> views{seen};
  for (const Spot spot : spots) {
    const Area::Cells view = terrain_.seen_from(spot, area, range);
    for (std::size_t subset = 0, count = views.size(); subset < count; ++subset) {
      views.push_back(views[subset] | view);
    }
  }
  std::vector<std::vector<Spot>> found;
  for (std::size_t subset = 0; subset < views.size(); ++subset) {
    std::vector<Spot> cover;
    bool is_tight = area.lacking(views[subset]) == 0;
    for (std::size_t member = 0; member < spots.size() && is_tight; ++member) {
      if ((subset >> member & 1U) != 0) {
        cover.push_back(spots[member]);
        is_tight = area.lacking(views[subset ^ std::size_t{1} << member]) > 0;
      }
    }
    if (is_tight) {
      found.push_back(std::move(cover));
    }
  }
  return found;
}

std::optional<Node> Scout::decompose(const Task& task, Tasks held, std::span<const Fixed> fixed) {
  if (task.name != "cover") {
    return std::nullopt;
  }
  const Area& area = terrain_.areas[std::stoul(task.args[0])];
  Area::Cells seen;
  std::vector<Spot> failed;
  for (const Fixed& part : fixed) {
    if (part.has_failed) {
      failed.push_back(spot_of(*part.task));
    } else {
      seen |= terrain_.seen_from(spot_of(*part.task), area, range);
    }
  }
  const std::vector<Spot> base = tour(spots_of(held));
  std::vector<std::pair<double, std::vector<Spot>>> options;
  for (std::vector<Spot>& cover : covers(area, seen, failed)) {
    std::vector<Spot> longer = base;
    std::ranges::for_each(cover, [&](Spot spot) { insert(longer, spot); });
    options.emplace_back(length(longer), std::move(cover));
  }
  if (options.empty()) {
    return std::nullopt;
  }
  std::ranges::sort(options);
  const auto& fewest =
      *std::ranges::min_element(options, {}, [](const auto& option) { return option.second.size(); });
  const Node cheapest = visits_to(options.front().second);
  return &fewest == &options.front() ? cheapest : Node::any({cheapest, visits_to(fewest.second)});
}

/// Taking a spot out of the best tour leaves a tour of the rest, so it adds at least its least detour. That
/// needs only the distances from spots that are held already.
double Scout::least_cost(Tasks held, const Task& task) {
  std::vector<Spot> stops = tour(spots_of(held));
  const double base = length(stops);
  stops.push_back(start_);
  double least = unaffordable;
  for (const Spot spot : task.name == "cover" ? terrain_.areas[std::stoul(task.args[0])].lookouts()
                                              : std::vector{spot_of(task)}) {
    for (auto one = stops.begin(); one != stops.end(); ++one) {
      const double out = distance(*one, spot);
      least = std::min(least, out);
      for (auto other = stops.begin(); other != one; ++other) {
        least = std::min(least, out + distance(*other, spot) - distance(*one, *other));
      }
    }
  }
  return base + least;
}

Node Scout::plan_mission() {
  Node mission = Node::all({});
  for (std::size_t index = 0; index < terrain_.areas.size(); ++index) {
    const Task task{"cover", {std::to_string(index)}};
    mission.children.push_back(Node::all({decompose(task, {}, {}).value()}, task));
  }
  weft::auction::cluster(mission, [](const Task& leaf) {
    const Spot spot = spot_of(leaf);
    return weft::auction::Point{1.0 * spot.x, 1.0 * spot.y};
  });
  return mission;
}

}  // namespace field
