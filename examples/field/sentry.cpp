#include "sentry.hpp"

#include <algorithm>

namespace field {
namespace {

constexpr double cost_of_a_robot = 100;
constexpr double cost_of_an_unwatched_cell = 1000;

bool is_post(const weft::auction::Task* task) {
  return task->name == "watch";
}

}  // namespace

double Sentry::cost_of_post(Spot spot) const {
  return cost_of_a_robot + distances_[Terrain::index_of(spot)];
}

Area::Cells Sentry::seen_before(const weft::auction::Task& task) const {
  Area::Cells seen;
  for (std::size_t arg = 1; arg < task.args.size(); arg += 2) {
    seen |= terrain_.seen_from(spot_of(task, arg), area_of(task), range);
  }
  return seen;
}

double Sentry::cost(weft::auction::Tasks tasks, Order /*order*/) {
  double sum = std::ranges::count_if(tasks, is_post) > 1 ? weft::auction::unaffordable : 0;
  for (const weft::auction::Task* task : tasks) {
    sum += is_post(task)
               ? cost_of_post(spot_of(*task))
               : cost_of_an_unwatched_cell * static_cast<double>(area_of(*task).lacking(seen_before(*task)));
  }
  return sum;
}

std::optional<weft::auction::Node> Sentry::decompose(const weft::auction::Task& task,
                                                     weft::auction::Tasks held,
                                                     std::span<const Fixed> fixed) {
  using weft::auction::Node;
  if (is_post(&task) || !fixed.empty() || std::ranges::any_of(held, is_post)) {
    return std::nullopt;
  }
  const Area& area = area_of(task);
  const Area::Cells seen = seen_before(task);
  const auto lacking_after = [&](Spot spot) {
    return area.lacking(seen | terrain_.seen_from(spot, area, range));
  };
  std::pair<double, Spot> best;
  for (int y = -2; y < area.height + 2; y += 2) {
    for (int x = -2; x < area.width + 2; x += 2) {
      const Spot spot{area.corner.x + x, area.corner.y + y};
      best = std::max(
          best, {static_cast<double>(area.lacking(seen) - lacking_after(spot)) / cost_of_post(spot), spot});
    }
  }
  const Node post = Node::leaf(task_at("watch", best.second));
  weft::auction::Task rest = task;
  rest.args.insert(rest.args.end(), post.task.args.begin(), post.task.args.end());
  return lacking_after(best.second) == 0 ? post : Node::all({post, Node::leaf(rest)});
}

}  // namespace field
