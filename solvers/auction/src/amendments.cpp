#include "amendments.hpp"

#include <algorithm>
#include <set>

#include <weft/core/error.hpp>

#include "waits.hpp"

namespace weft::auction {
namespace {

Node& edit(Board& board, Label label) {
  Node* found = nullptr;
  for_each_node(board.mission.root, [&](Node& node) { found = node.label == label ? &node : found; });
  return *found;
}

/// Each agenda gets the leaves that its robot holds, new ones at `position`, and loses the others.
void sync_agendas(Board& board, const std::string& winner = {}, std::size_t position = 0) {
  const Survey survey(board);
  const auto is_due = [&](Label label, const std::string& robot) {
    return survey.has(label) && survey.is_needed(label) && survey.holder(label) == robot &&
           survey[label].kind == Node::Kind::leaf && survey[label].state <= Node::State::running;
  };
  std::set<Label> listed;
  for (auto& [robot, agenda] : board.agendas) {
    std::erase_if(agenda, [&, &robot = robot](Label label) {
      return !is_due(label, robot) || !listed.insert(label).second;
    });
  }
  for_each_needed_leaf(survey.root(), [&](const Node& leaf) {
    const auto owner = board.agendas.find(survey.holder(leaf.label));
    if (owner != board.agendas.end() && is_due(leaf.label, owner->first) && !listed.contains(leaf.label)) {
      std::vector<Label>& agenda = owner->second;
      const std::size_t place = owner->first == winner ? std::min(position++, agenda.size()) : agenda.size();
      agenda.insert(agenda.begin() + static_cast<std::ptrdiff_t>(place), leaf.label);
    }
  });
}

/// Moves all open work that the seller holds at or below the node.
void hand_over(Node& node, const std::string& above, const Contract& sale, bool is_covered) {
  const std::string holder = node.contract ? node.contract->holder : above;
  const bool is_sellers = holder == sale.manager;
  if (is_sellers && node.state != Node::State::open) {
    node.contract = node.contract.value_or(Contract{holder, holder});
  } else if (is_sellers) {
    node.contract = is_covered ? std::nullopt : std::optional{sale};
  } else if (node.contract && is_covered && node.contract->manager == sale.manager) {
    node.contract->manager = sale.holder;
  }
  for (Node& child : node.children) {
    hand_over(child, holder, sale, is_sellers);
  }
}

void choose_the_way_to(Board& board, Label label) {
  const Survey survey(board);
  for (Label above = survey.parent(label); above.valid();
       label = std::exchange(above, survey.parent(above))) {
    if (survey[above].kind == Node::Kind::any) {
      const std::vector<Node>& children = survey[above].children;
      edit(board, above).chosen =
          static_cast<std::size_t>(std::ranges::find(children, label, &Node::label) - children.begin());
    }
  }
}

bool apply(Board& board, const std::string& seller, const Award& award) {
  const Label label = award.bid.label;
  const Survey before(board);
  if (!before.has(label)) {
    return false;
  }
  const std::string above = before.parent(label).valid() ? before.holder(before.parent(label)) : "";
  Node& node = edit(board, label);
  if (award.bid.plan) {
    node = *award.bid.plan;
    node.label = label;
    for_each_node(node,
                  [&](Node& part) { part.label = part.label.valid() ? part.label : Label{board.labels++}; });
    if (!has_sound_tree(board)) {
      return false;
    }
  }
  if (award.winner != seller) {
    hand_over(node, above, {award.winner, seller, award.bid.price}, false);
  }
  choose_the_way_to(board, label);
  sync_agendas(board, award.winner, award.bid.position);
  return true;
}

void give_labels(Board& board, Node& tree) {
  for_each_node(tree, [&](Node& node) {
    node.label = Label{board.labels++};
    if (node.contract && !node.contract->holder.empty() && !board.agendas.contains(node.contract->holder)) {
      throw InputError("'" + node.contract->holder + "' holds a part of the mission, and is not in the team");
    }
  });
}

/// For a board with nodes from the user. It also brings the agendas up to date.
void check(Board& board) {
  if (!is_sound(board)) {
    throw InputError(
        "a mission needs leaves without children, a choice in each alternative, orders within their nodes, a "
        "lot size of at least 1, a range of 1 to 3, and an opportunity cost of at least 0");
  }
  sync_agendas(board);
  if (const Survey survey(board); survey.is_ordered() && !Waits(survey).is_consistent()) {
    throw InputError("the orders of the mission form a cycle");
  }
}

}  // namespace

Board open_board(Mission mission, const Rules& rules, const std::vector<std::string>& team) {
  Board board{.rules = rules, .mission = std::move(mission)};
  for (const std::string& robot : team) {
    board.agendas[robot];
  }
  give_labels(board, board.mission.root);
  check(board);
  return board;
}

Board updated(Board board, const Update& update) {
  for (const auto& [label, state] : update.states) {
    const Node* node = board.find(label);
    if (node == nullptr || node->kind != Node::Kind::leaf) {
      throw InputError("the mission has no leaf with the label " + std::to_string(label.index()));
    }
    edit(board, label).state = state;
  }
  Node& root = board.mission.root;
  if (!update.added.empty() &&
      (root.kind != Node::Kind::all || !root.task.name.empty() || root.indivisible || root.apart)) {
    root = Node::all({root});
    root.label = Label{board.labels++};
  }
  for (const Node& node : update.added) {
    Node& added = root.children.emplace_back(node);
    added.contract = added.contract.value_or(Contract{});
    give_labels(board, added);
  }
  board.absent.clear();
  for (const auto& [robot, agenda] : board.agendas) {
    if (!update.present.empty() && !update.present.contains(robot)) {
      board.absent.insert(robot);
    }
  }
  ++board.world;
  check(board);
  return board;
}

bool reassign(Board& board, std::span<const Offer> awards, const Agendas& agendas) {
  Board changed = board;
  for (const auto& [winner, unit, price] : awards) {
    for_each_node(edit(changed, unit), [](Node& node) { node.contract.reset(); });
    edit(changed, unit).contract = {.holder = winner, .price = price};
  }
  for (const auto& [robot, agenda] : agendas) {
    changed.agendas[robot] = agenda;
  }
  sync_agendas(changed);
  if (const Survey survey(changed); survey.is_ordered() && !Waits(survey).is_consistent()) {
    return false;
  }
  board = std::move(changed);
  return true;
}

bool grant(Board& board, const std::string& seller, const Award& award) {
  if (!award.winner.empty() && !board.agendas.contains(award.winner)) {
    return false;
  }
  if (!award.bid.plan && !Survey(board).is_ordered()) {
    return apply(board, seller, award);
  }
  Board changed = board;
  if (!apply(changed, seller, award) || !Waits(Survey(changed)).is_consistent()) {
    return false;
  }
  board = std::move(changed);
  return true;
}

void dismiss(Board& board, const std::string& robot) {
  for_each_node(board.mission.root, [&](Node& node) {
    if (node.contract && node.contract->holder == robot) {
      node.contract = Contract{};
    } else if (node.contract && node.contract->manager == robot) {
      node.contract->manager.clear();
    }
  });
  const Survey survey(board);
  for (const Label label : survey.agenda(robot)) {
    edit(board, label).state = Node::State::open;
  }
  board.agendas.erase(robot);
  board.absent.erase(robot);
}

}  // namespace weft::auction
