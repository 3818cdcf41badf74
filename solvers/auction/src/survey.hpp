#pragma once

#include <span>
#include <string>
#include <vector>

#include <weft/auction/board.hpp>

namespace weft::auction {

/// Parents first.
template <class Tree, class Visit>
void for_each_node(Tree& node, const Visit& visit) {
  visit(node);
  for (auto& child : node.children) {
    for_each_node(child, visit);
  }
}

/// Whether leaves have no children, and each choice and order names a child. All else here relies on that.
bool is_well_formed(const Node& tree);

/// The places of a node's children, each after those that the node's order puts before it.
std::vector<std::size_t> places_in_order(const Node& node);

/// Those under the chosen alternatives only, in an order that keeps the tree's.
template <class Visit>
void for_each_needed_leaf(const Node& node, const Visit& visit) {
  if (node.kind == Node::Kind::leaf) {
    visit(node);
  } else if (node.kind == Node::Kind::any) {
    for_each_needed_leaf(node.children[node.chosen], visit);
  } else if (node.order.empty()) {
    for (const Node& child : node.children) {
      for_each_needed_leaf(child, visit);
    }
  } else {
    for (const std::size_t place : places_in_order(node)) {
      for_each_needed_leaf(node.children[place], visit);
    }
  }
}

/// An index of a board, good until that changes.
class Survey {
 public:
  explicit Survey(const Board& board);

  const Board& board() const { return board_; }
  const Node& root() const { return board_.mission.root; }
  bool has(Label label) const { return label.index() < entries_.size() && entries_[label].node != nullptr; }
  const Node& operator[](Label label) const { return *entries_[label].node; }
  Label parent(Label label) const { return entries_[label].parent; }
  const std::string& holder(Label label) const { return *entries_[label].holder; }
  /// Whether it lies under chosen alternatives only.
  bool is_needed(Label label) const { return entries_[label].is_needed; }
  bool is_below(Label label, Label ancestor) const;
  /// Empty for one who is not in the team.
  std::span<const Label> agenda(const std::string& robot) const;

  /// Whether the leaf is the seller's to sell.
  bool is_on_hand(const Node& leaf, const std::string& seller) const {
    return leaf.state == Node::State::open && holder(leaf.label) == seller;
  }
  /// Those of the chosen alternatives below the node.
  std::vector<Label> on_hand(const Node& node, const std::string& seller) const;
  /// Whether the seller can still choose among the children of an `any` node.
  bool may_switch(const Node& any, const std::string& seller) const;
  bool has_failed(const Node& node) const;

  /// Whether any leaf has to wait for another.
  bool is_ordered() const { return is_ordered_; }
  bool has_parts_apart() const { return has_parts_apart_; }

 private:
  struct Entry {
    const Node* node = nullptr;
    const std::string* holder = nullptr;
    Label parent;
    bool is_needed = false;
  };

  void enter(const Node& node, Entry entry);

  const Board& board_;
  IdVector<Label, Entry> entries_;
  bool is_ordered_ = false;
  bool has_parts_apart_ = false;
};

}  // namespace weft::auction
