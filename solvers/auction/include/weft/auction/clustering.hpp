#pragma once

#include <functional>

#include <weft/auction/mission.hpp>

namespace weft::auction {

struct Point {
  double x = 0;
  double y = 0;
};

/// Groups the children of each `all` node that lie close together, so that they can be sold as one. It uses
/// k-means, with the k that gains most over the one before. A node lies at the mean of its leaves. Nodes with
/// an order, or that are indivisible or apart, keep their children.
void cluster(Node& tree, const std::function<Point(const Task& leaf)>& place_of);

}  // namespace weft::auction
