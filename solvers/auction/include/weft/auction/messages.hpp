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

/// One auction.
struct Round {
  std::string seller;  ///< Empty for the auctioneer.
  std::vector<Offer> bids;
  std::vector<Offer> awards;
  std::vector<Offer> refused;  ///< They would have made robots wait for each other in a cycle.
};

/// By how much a robot's gain would rise if it gave up one task, took one, or did both. Either may be none.
struct Utility {
  Label gives;
  Label takes;
  double gain = 0;
  std::size_t position = 0;  ///< In its agenda, once it has given.
};

struct Call {
  enum class Purpose : std::uint8_t {
    bids,
    resale,     ///< The robot is to hold an auction of its own, and to report the awards.
    utilities,  ///< For SSAC.
    consensus,  ///< For D-SSAC: the robot is to say which tasks it has locked, once that has settled.
    excuses,
    close,
  };

  Purpose purpose = Purpose::bids;
  std::uint64_t serial = 0;
  std::vector<std::string> asked;  ///< The others only take note of the board.
  std::shared_ptr<const Board> board;
  std::string seller;
  std::vector<Listing> listings;
  bool with_others = false;  ///< A task may need what others are to do first.
};

struct Reply {
  Edition edition;  ///< With the serial, that of the call.
  std::uint64_t serial = 0;
  double load = 0;  ///< The cost of the robot's agenda.
  std::vector<Bid> bids;
  std::vector<Award> awards;
  std::optional<Round> round;
  std::vector<Utility> utilities;
  std::vector<Excuse> excuses;
  std::vector<std::string> silent;  ///< Those who did not answer its own call.
};

/// Asks who is there.
struct RollCall {};
/// Answers that, and asks to join a team.
struct Hello {};

using Message = std::variant<Call, Reply, RollCall, Hello>;

}  // namespace weft::auction
