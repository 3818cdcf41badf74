#pragma once

// Who holds which part of a mission. A contract on a node covers all below it, down to the next contract,
// which is a subcontract. Work that no robot holds is the auctioneer's.

#include <map>
#include <set>

#include <weft/auction/mission.hpp>

namespace weft::auction {

/// One leaf must end before another starts, since it provides for it.
struct Wait {
  Label first;
  Label second;

  friend auto operator<=>(const Wait&, const Wait&) = default;
};

/// Orders the boards that a robot may hear of. It goes by the latest.
struct Edition {
  std::uint64_t mission = 0;
  std::uint64_t term = 0;  ///< Rises when another takes the chair.
  std::string chair;       ///< The auctioneer.
  std::uint64_t version = 0;

  friend auto operator<=>(const Edition&, const Edition&) = default;
};

using Agendas = std::map<std::string, std::vector<Label>>;

/// What has happened since a board was closed.
struct Update {
  /// Of leaves. A failed one is made up for by another decomposition, as far down in the tree as will do.
  std::map<Label, Node::State> states;
  std::vector<Node> added;
  /// The robots that have met. The others keep their work, and are not asked. Empty for all.
  std::set<std::string> present;
};

struct Board {
  Edition edition;
  Rules rules;
  Mission mission;
  /// Each member of the team, with the open and running leaves that it is to do, in its order.
  Agendas agendas;
  std::set<std::string> absent;  ///< Members who are out of reach.
  std::vector<Wait> waits;
  std::size_t labels = 0;   ///< How many have been given out.
  std::uint64_t world = 0;  ///< Rises when prices may have changed.
  bool is_closed = false;

  /// Null where there is none.
  const Node* find(Label label) const;
  /// The other members.
  std::vector<std::string> present() const;
  /// The tasks of a robot's agenda.
  std::vector<Task> tasks_of(const std::string& robot) const;
  /// The leaves that are needed and that nobody holds, or that have failed for good.
  std::vector<Label> unassigned() const;

  bool operator==(const Board&) const = default;
};

}  // namespace weft::auction
