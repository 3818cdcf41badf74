#include "survey.hpp"

#include <algorithm>

namespace weft::auction {

Survey::Survey(const Board& board)
    : board_(board), entries_(board.labels), is_ordered_(!board.waits.empty()) {
  static const std::string auctioneer;
  enter(root(), {.holder = &auctioneer, .is_needed = true});
}

void Survey::enter(const Node& node, Entry entry) {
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
