#pragma once

// What traders say to each other. docs/wire.md gives the same as JSON.
//
// One auctioneer at a time writes the board, and every call carries all of it. So there is no award that
// could be lost or come twice: a robot's work is what the latest board that it has heard of says. A call is
// repeated until it is answered, and a robot answers a repeat from memory.

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <weft/auction/board.hpp>
#include <weft/auction/clearing.hpp>
#include <weft/auction/pricer.hpp>

namespace weft::auction {

/// A node that is for sale.
struct Listing {
  Label label;
  double reserve = unaffordable;
};

struct Bid {
  Label label;
  double price = 0;
  std::size_t position = 0;  ///< Where in its agenda the bidder would put the work.
  /// The node as the bidder would do it, where that differs. New nodes have no labels.
  std::optional<Node> plan;
};

struct Award {
  std::string winner;  ///< Empty where a robot gives work back.
  Bid bid;
};

/// By how much a robot would be better off if it gave up some units of work and took others.
struct Utility {
  std::vector<Label> gives;  ///< In ascending order, as are the others.
  std::vector<Label> takes;
  /// Where each that it takes goes in its agenda, once it has given and has taken those before.
  std::vector<std::size_t> positions;
  double gain =
      0;  ///< The fall in its cost or, unless the bid rule is `marginal`, in the fourth power of that.
};

struct Call {
  enum class Purpose : std::uint8_t {
    bids,
    resale,     ///< The robot is to hold an auction of its own, and to report the awards.
    utilities,  ///< For SSAC.
    consensus,  ///< For D-SSAC: the robot is to say which tasks it has locked, once that has settled.
    excuses,
    close,
    notice,  ///< Asks nothing, and brings a robot up to date.
  };

  Purpose purpose = Purpose::bids;
  std::uint64_t serial = 0;
  std::vector<std::string> asked;  ///< The others only take note of the board.
  std::shared_ptr<const Board> board;
  std::string seller;
  std::vector<Listing> listings;
  std::size_t range = 1;     ///< Of the utilities.
  bool with_others = false;  ///< A task may need what others are to do first.
  bool is_overdue = false;   ///< The time for a consensus is up: the robot is to answer with what it has.
};

struct Reply {
  Edition edition;  ///< With the serial, that of the call.
  std::uint64_t serial = 0;
  double load = 0;  ///< The cost of the robot's agenda.
  std::vector<Bid> bids;
  std::vector<Award> awards;
  std::optional<Round> round;
  std::vector<Utility> utilities;
  std::vector<Label> agenda;  ///< After a consensus.
  std::vector<Excuse> excuses;
  std::vector<std::string> silent;  ///< Those who did not answer its own call.
};

struct Lock {
  std::uint64_t generation = 0;  ///< Rises each time that the unit changes hands.
  std::string holder;
  double price = 0;

  /// The price is only for the record.
  bool operator==(const Lock& other) const {
    return generation == other.generation && holder == other.holder;
  }
};

struct Proposal {
  std::string partner;
  std::uint64_t partner_step = 0;  ///< It lapses once the partner is past this.
  Utility change;                  ///< From the proposer's side.
};

/// All that a robot has to say in D-SSAC. Only its latest counts.
struct Stance {
  Edition edition;
  std::uint64_t serial = 0;
  std::uint64_t step = 0;  ///< Rises when its own share changes.
  std::size_t range = 1;
  std::map<Label, Lock> locks;
  std::vector<Utility> utilities;
  std::optional<Proposal> proposal;
};

/// Asks who is there.
struct RollCall {};
/// Answers that, and asks to join a team.
struct Hello {
  std::uint64_t mission = 0;  ///< The latest that it has heard of.
};

using Message = std::variant<Call, Reply, Stance, RollCall, Hello>;

/// A link that reads messages from outside the process must drop those for which this is false.
bool is_sound(const Message& message);

}  // namespace weft::auction
