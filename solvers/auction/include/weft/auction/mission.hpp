#pragma once

// A mission as an AND/OR tree of tasks (Zlot 2006), and the rules by which it is sold.
//
// Tasks go by name, since each robot may have a model of its own.

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include <weft/core/id.hpp>
#include <weft/core/time.hpp>

namespace weft::auction {

inline constexpr double unaffordable = std::numeric_limits<double>::infinity();

/// Tells apart the nodes of a board, also two for the same task.
using Label = Id<struct LabelTag>;

struct Task {
  /// As an argument, it stands for the robot that does the task.
  static constexpr const char* doer = "?";

  std::string name;  ///< Empty for a node that only groups others.
  std::vector<std::string> args;
  Time release;
  Time due = Time::infinity();
  std::int64_t priority = 0;  ///< The auctioneer sells what matters more first.

  friend auto operator<=>(const Task&, const Task&) = default;
};

/// "(deliver box1 dock)"
std::string describe(const Task& task);

struct Contract {
  std::string holder;   ///< Empty for the auctioneer, as is the manager.
  std::string manager;  ///< Whom the holder answers to.
  double price = 0;

  bool operator==(const Contract&) const = default;
};

/// What a leaf asks of the facts that the robots share, and does to them. Only HTN auctions look at it.
struct Causality {
  std::vector<std::string> needs;
  std::vector<std::string> forbids;
  std::vector<std::string> adds;
  std::vector<std::string> deletes;

  bool operator==(const Causality&) const = default;
};

struct Node {
  enum class Kind : std::uint8_t { leaf, all, any };
  /// All but an open leaf are fixed: they cannot be sold. An abandoned one has failed, and been made up for.
  enum class State : std::uint8_t { open, running, done, failed, abandoned };
  /// Of two children, by their places.
  struct Precedence {
    std::size_t first = 0;
    std::size_t second = 0;

    bool operator==(const Precedence&) const = default;
  };

  static Node leaf(Task task) { return {.task = std::move(task)}; }
  static Node all(std::vector<Node> children, Task task = {}) {
    return {.kind = Kind::all, .task = std::move(task), .children = std::move(children)};
  }
  static Node any(std::vector<Node> children, Task task = {}) {
    return {.kind = Kind::any, .task = std::move(task), .children = std::move(children)};
  }

  Kind kind = Kind::leaf;
  Task task;
  std::vector<Node> children;
  std::vector<Precedence> order;
  bool indivisible = false;  ///< One robot has to do all of it.
  bool apart = false;        ///< No robot may work on two of its children.
  Causality causality;

  Label label;             ///< Given out when it joins a board.
  std::size_t chosen = 0;  ///< The child of an `any` that is to be done.
  State state = State::open;
  std::optional<Contract> contract;

  bool operator==(const Node&) const = default;
};

enum class Protocol : std::uint8_t { ssi, task_tree, htn, ssac, d_ssac };

/// From a robot's cost before and after a task to its bid.
enum class BidRule : std::uint8_t {
  marginal,  ///< The difference, for the least sum of costs.
  total,     ///< The cost after, for the least makespan.
  inflated,  ///< The difference of their fourth powers, under the fourth root. Also for the makespan.
};

/// What an HTN auction takes it to cost if a task waits for the next round: 1 more than its lowest bid, or
/// than its highest.
enum class Resale : std::uint8_t { optimistic, pessimistic };

struct Rules {
  Protocol protocol = Protocol::task_tree;
  BidRule bid_rule = BidRule::marginal;
  /// The auctioneer offers this many of the root's children at a time.
  std::size_t lot_size = 32;
  /// It asks for no bid on a node with more leaves than this.
  std::size_t largest_bundle = 32;

  // Task trees.
  bool redecompose = true;
  bool selective = true;         ///< A bidder passes over what a lower bound puts beyond the reserve price.
  bool restricted_bids = false;  ///< In a resale, each bids on one path from the root only.
  /// The most resales, of which each robot in turn holds one. They end sooner once none sells anything.
  std::size_t resales = 1000;
  /// They also end once they have asked for this many prices, counting each leaf for each bidder.
  std::size_t resale_prices = 1'000'000;

  // HTN auctions.
  Resale resale = Resale::optimistic;

  // SSAC and D-SSAC.
  /// How many tasks may change hands in one deal: 1 to 3. Wider deals are sought once no narrower one is
  /// left.
  std::size_t range = 1;
  /// Of the first task by which a robot's share is off the mean. The second costs twice that, and so on.
  double opportunity_cost = 0;
  bool simultaneous = true;  ///< If not, SSAC makes one deal a round, as a sequential auction does.

  bool operator==(const Rules&) const = default;
};

struct Mission {
  /// If it has a contract, that robot starts out with it all.
  Node root;
  std::vector<std::string> facts;  ///< Those that hold at first.

  bool operator==(const Mission&) const = default;
};

}  // namespace weft::auction
