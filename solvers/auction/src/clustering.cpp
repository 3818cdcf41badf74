#include <algorithm>
#include <cmath>

#include <weft/auction/clustering.hpp>
#include <weft/core/error.hpp>

#include "survey.hpp"

namespace weft::auction {
namespace {

constexpr int most_iterations = 32;
constexpr std::size_t most_clusters = 32;

double squared_distance(Point one, Point other) {
  return std::pow(one.x - other.x, 2) + std::pow(one.y - other.y, 2);
}

Point mean_of(std::span<const Point> points) {
  Point mean;
  for (const Point point : points) {
    mean.x += point.x / static_cast<double>(points.size());
    mean.y += point.y / static_cast<double>(points.size());
  }
  return mean;
}

struct Partition {
  std::vector<std::size_t> cluster_of;
  double scatter = 0;
};

std::size_t nearest(std::span<const Point> centres, Point point) {
  const auto distance = [&](Point centre) { return squared_distance(centre, point); };
  return static_cast<std::size_t>(std::ranges::min_element(centres, {}, distance) - centres.begin());
}

/// From centres that lie as far apart as can be, so that it needs no seed.
Partition k_means(std::span<const Point> points, std::size_t count) {
  std::vector<Point> centres{points.front()};
  const auto remoteness = [&](Point point) {
    return squared_distance(centres[nearest(centres, point)], point);
  };
  while (centres.size() < count) {
    centres.push_back(std::ranges::max(points, {}, remoteness));
  }
  Partition partition;
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    Partition next;
    std::vector<std::vector<Point>> members(count);
    for (const Point point : points) {
      members[next.cluster_of.emplace_back(nearest(centres, point))].push_back(point);
      next.scatter += remoteness(point);
    }
    const bool has_settled = next.cluster_of == partition.cluster_of;
    partition = std::move(next);
    if (has_settled) {
      break;
    }
    for (std::size_t index = 0; index < count; ++index) {
      centres[index] = members[index].empty() ? centres[index] : mean_of(members[index]);
    }
  }
  return partition;
}

Partition best_partition(std::span<const Point> points) {
  Partition best;
  double best_share = 1;
  double scatter = k_means(points, 1).scatter;
  for (std::size_t count = 2; count < std::min(points.size(), most_clusters) && scatter > 0; ++count) {
    Partition partition = k_means(points, count);
    const double share = partition.scatter / std::exchange(scatter, partition.scatter);
    if (share < best_share) {
      best_share = share;
      best = std::move(partition);
    }
  }
  return best;
}

void cluster_below(Node& tree, const std::function<Point(const Task&)>& place_of) {
  std::vector<Point> points;
  for (Node& child : tree.children) {
    std::vector<Point> leaves;
    for_each_needed_leaf(child, [&](const Node& leaf) { leaves.push_back(place_of(leaf.task)); });
    points.push_back(mean_of(leaves));
    cluster_below(child, place_of);
  }
  if (tree.kind != Node::Kind::all || points.size() < 3 || !tree.order.empty() || tree.indivisible ||
      tree.apart) {
    return;
  }
  const Partition partition = best_partition(points);
  if (partition.cluster_of.empty()) {
    return;
  }
  std::map<std::size_t, std::vector<Node>> groups;
  for (std::size_t index = 0; index < points.size(); ++index) {
    groups[partition.cluster_of[index]].push_back(std::move(tree.children[index]));
  }
  tree.children.clear();
  for (auto& [index, group] : groups) {
    tree.children.push_back(group.size() == 1 ? std::move(group.front()) : Node::all(std::move(group)));
  }
}

}  // namespace

void cluster(Node& tree, const std::function<Point(const Task&)>& place_of) {
  if (!is_well_formed(tree)) {
    throw InputError(
        "the tree has a leaf with children, or an order or a choice among children that it lacks");
  }
  cluster_below(tree, place_of);
}

}  // namespace weft::auction
