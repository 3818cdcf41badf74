// What must hold of a board or a message from elsewhere, before the rest of the code may rely on it.

#include <algorithm>

#include "amendments.hpp"
#include "survey.hpp"

namespace weft::auction {
namespace {

constexpr std::size_t most_labels = 1'000'000;
constexpr std::size_t widest_range = 3;

bool holds_together(const Call& call) {
  return call.board && is_sound(*call.board) && call.range >= 1 && call.range <= call.board->rules.range;
}

bool holds_together(const Utility& change) {
  const auto is_set = [](const std::vector<Label>& units) {
    return std::ranges::adjacent_find(units, std::greater_equal{}) == units.end();
  };
  return is_set(change.gives) && is_set(change.takes) && change.positions.size() == change.takes.size() &&
         !(change.gives.empty() && change.takes.empty());
}

bool holds_together(const Bid& bid) {
  return !bid.plan || is_well_formed(*bid.plan);
}

bool holds_together(const Award& award) {
  return holds_together(award.bid);
}

template <class Part>
bool holds_together(const std::vector<Part>& parts) {
  return std::ranges::all_of(parts, [](const Part& part) { return holds_together(part); });
}

bool has_sound_agendas(const Board& board) {
  const Survey survey(board);
  std::set<Label> listed;
  for (const auto& [robot, agenda] : board.agendas) {
    for (const Label leaf : agenda) {
      if (!survey.has(leaf) || survey[leaf].kind != Node::Kind::leaf || !listed.insert(leaf).second) {
        return false;
      }
    }
  }
  return !board.agendas.contains("");
}

}  // namespace

bool has_sound_tree(const Board& board) {
  std::set<Label> labels;
  bool are_distinct = true;
  for_each_node(board.mission.root, [&](const Node& node) {
    are_distinct = are_distinct && node.label.index() < board.labels && labels.insert(node.label).second;
  });
  return are_distinct && board.labels <= most_labels && is_well_formed(board.mission.root);
}

bool is_sound(const Board& board) {
  const Rules& rules = board.rules;
  return rules.lot_size > 0 && rules.range >= 1 && rules.range <= widest_range &&
         rules.opportunity_cost >= 0 && has_sound_tree(board) && has_sound_agendas(board);
}

bool is_sound(const Message& message) {
  if (const auto* call = std::get_if<Call>(&message)) {
    return holds_together(*call);
  }
  if (const auto* reply = std::get_if<Reply>(&message)) {
    return holds_together(reply->bids) && holds_together(reply->awards) && holds_together(reply->utilities);
  }
  const auto* stance = std::get_if<Stance>(&message);
  return stance == nullptr || (holds_together(stance->utilities) &&
                               (!stance->proposal || holds_together(stance->proposal->change)));
}

}  // namespace weft::auction
