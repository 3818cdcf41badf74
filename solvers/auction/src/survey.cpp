#include "survey.hpp"

#include <algorithm>

#include <weft/core/error.hpp>

namespace weft::auction {

bool is_well_formed(const Node& tree) {
  bool holds = true;
  for_each_node(tree, [&](const Node& node) {
    const std::size_t count = node.children.size();
    const auto is_within = [&](Node::Precedence pair) { return std::max(pair.first, pair.second) < count; };
    holds = holds && (node.kind != Node::Kind::leaf || count == 0) &&
            (node.kind != Node::Kind::any || (node.chosen < count && node.order.empty())) &&
            std::ranges::all_of(node.order, is_within);
  });
  return holds;
}

std::vector<std::size_t> places_in_order(const Node& node) {
  std::vector<std::vector<std::size_t>> earlier(node.children.size());
  for (const auto [first, second] : node.order) {
    earlier[second].push_back(first);
  }
  std::vector<std::size_t> places;
  std::vector<bool> is_seen(earlier.size());
  std::vector<std::size_t> path;
  for (std::size_t next = 0; next < earlier.size() || !path.empty();) {
    if (!path.empty() && earlier[path.back()].empty()) {
      places.push_back(path.back());
      path.pop_back();
      continue;
    }
    const std::size_t place = path.empty() ? next++ : earlier[path.back()].back();
    if (!path.empty()) {
      earlier[path.back()].pop_back();
    }
    if (!is_seen[place]) {
      is_seen[place] = true;
      path.push_back(place);
    }
  }
  return places;
}

Survey::Survey(const Board& board)
    : board_(board), entries_(board.labels), is_ordered_(!board.waits.empty()) {
  static const std::string auctioneer;
  enter(root(), {.holder = &auctioneer, .is_needed = true});
}

void Survey::enter(const Node& node, Entry entry) {
  if (node.label.index() >= entries_.size()) {
    throw InputError("the board has a node without a label, so no auction has made it");
  }
  entry.node = &node;
  entry.holder = node.contract ? &node.contract->holder : entry.holder;
  entries_[node.label] = entry;
  is_ordered_ = is_ordered_ || !node.order.empty();
  has_parts_apart_ = has_parts_apart_ || node.apart;
  for (std::size_t place = 0; place < node.children.size(); ++place) {
    const bool is_needed = entry.is_needed && (node.kind == Node::Kind::all || place == node.chosen);
    enter(node.children[place], {nullptr, entry.holder, node.label, is_needed});
  }
}

bool Survey::is_below(Label label, Label ancestor) const {
  while (label.valid() && label != ancestor) {
    label = parent(label);
  }
  return label.valid();
}

std::span<const Label> Survey::agenda(const std::string& robot) const {
  const auto found = board_.agendas.find(robot);
  return found == board_.agendas.end() ? std::span<const Label>{} : found->second;
}

std::vector<Label> Survey::on_hand(const Node& node, const std::string& seller) const {
  std::vector<Label> labels;
  for_each_needed_leaf(node, [&](const Node& leaf) {
    if (is_on_hand(leaf, seller)) {
      labels.push_back(leaf.label);
    }
  });
  return labels;
}

bool Survey::has_failed(const Node& node) const {
  bool failed = false;
  for_each_needed_leaf(node, [&](const Node& leaf) {
    failed = failed || (leaf.state == Node::State::failed && has(leaf.label));
  });
  return failed;
}

bool Survey::may_switch(const Node& any, const std::string& seller) const {
  bool is_untouched = true;
  for_each_needed_leaf(any,
                       [&](const Node& leaf) { is_untouched = is_untouched && is_on_hand(leaf, seller); });
  return holder(any.label) == seller && (is_untouched || has_failed(any));
}

}  // namespace weft::auction
