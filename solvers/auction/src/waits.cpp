#include "waits.hpp"

namespace weft::auction {

Waits::Waits(const Survey& survey) {
  for (std::size_t count = 2 * survey.board().labels; count > 0; --count) {
    network_.add_point();
  }
  add_tree(survey.root());
  for (const auto [first, second] : survey.board().waits) {
    if (survey.has(first) && survey.has(second)) {
      add(end(first), start(second));
    }
  }
  for (const auto& [robot, agenda] : survey.board().agendas) {
    for (std::size_t place = 1; place < agenda.size(); ++place) {
      add(end(agenda[place - 1]), start(agenda[place]));
    }
  }
}

void Waits::add(stn::PointId from, stn::PointId to, Time gap) {
  is_consistent_ = network_.add({from, to, gap}).valid() && is_consistent_;
}

void Waits::add_tree(const Node& node) {
  add(start(node.label), end(node.label), Time::ticks(1));
  for (const Node& child : node.children) {
    add(start(node.label), start(child.label));
    add_tree(child);
    add(end(child.label), end(node.label));
  }
  for (const auto [first, second] : node.order) {
    add(end(node.children[first].label), start(node.children[second].label));
  }
}

template <class Neighbours>
const std::set<Label>& Waits::reached_from(stn::PointId first, Endpoint wanted,
                                           const Neighbours& neighbours) const {
  const auto [known, is_new] = reached_.try_emplace(first);
  std::set<Label>& reached = known->second;
  if (!is_new) {
    return reached;
  }
  IdVector<stn::PointId, char> seen(network_.point_count());
  for (std::vector open{first}; !open.empty();) {
    const stn::PointId point = open.back();
    open.pop_back();
    if (std::exchange(seen[point], 1) != 0) {
      continue;
    }
    if (point == (wanted == Endpoint::start ? start(owner(point)) : end(owner(point)))) {
      reached.insert(owner(point));
    }
    neighbours(point, open);
  }
  return reached;
}

const std::set<Label>& Waits::before(Label label) const {
  return reached_from(
      start(label), Endpoint::end, [this](stn::PointId point, std::vector<stn::PointId>& open) {
        network_.for_each_into(point, [&](stn::ConstraintId id) { open.push_back(network_[id].from); });
      });
}

const std::set<Label>& Waits::after(Label label) const {
  return reached_from(
      end(label), Endpoint::start, [this](stn::PointId point, std::vector<stn::PointId>& open) {
        network_.for_each_out_of(point, [&](stn::ConstraintId id) { open.push_back(network_[id].to); });
      });
}

}  // namespace weft::auction
