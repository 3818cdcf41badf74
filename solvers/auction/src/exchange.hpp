#pragma once

// What SSAC and D-SSAC have in common (Lozenguez et al. 2013): a robot's utilities for small changes to its
// share, and the deals that all robots' utilities allow.
//
// A deal is between two robots, or takes a task that nobody holds. Each either gives one more task an owner
// or lowers the team's cost, provided that nothing else changes for its robots meanwhile. So dealing ends.

#include <map>
#include <span>

#include <weft/auction/messages.hpp>

#include "reckoner.hpp"

namespace weft::auction {

/// The holder of each unit, which is a leaf or an indivisible node. Empty for nobody.
using Owners = std::map<Label, std::string>;

/// The units that are needed, wholly open, and not with a robot that is absent.
Owners units_on(const Survey& survey);

/// The leaves of an agenda after a change.
std::vector<Label> agenda_after(const Survey& survey, std::span<const Label> agenda, const Utility& change);

/// One robot's share.
class Holding {
 public:
  Holding(Reckoner& reckoner, const Owners& owners, std::vector<Label> agenda)
      : reckoner_(reckoner), owners_(owners), agenda_(std::move(agenda)) {}

  /// For each change that one other party could match, and that it can afford: those of up to `range` units
  /// and, from range 2, those in which each side gives or else keeps at most that many. A robot's tasks often
  /// pay only together, and then no narrow deal can move them.
  std::vector<Utility> utilities(std::size_t range);
  /// Finds the places for what the change takes, and returns the cost that the robot then has.
  double place(Utility& change);

 private:
  double burden(double cost, std::size_t units) const;
  void add_wholesale(std::size_t range, std::vector<Utility>& found);
  void consider(Utility change, std::vector<Utility>& found);
  void extend(Utility change, Owners::const_iterator next, std::size_t room, std::vector<Utility>& found);

  Reckoner& reckoner_;
  const Owners& owners_;
  std::vector<Label> agenda_;
  std::size_t held_ = 0;
  double burden_ = 0;
};

struct Deal {
  struct Side {
    std::string robot;
    const Utility* change = nullptr;
  };

  Side first;   ///< Earlier by name.
  Side second;  ///< No robot where the task has no holder.
  double gain = 0;
};

using Utilities = std::map<std::string, std::span<const Utility>>;
enum class Takers : std::uint8_t { any, best_only };

/// The best first, with one at most for each robot and unit. Those that give a task an owner come before all
/// others. The same utilities give the same deals in any process.
std::vector<Deal> best_deals(const Utilities& utilities, const Owners& owners, Takers of_free_tasks);

/// As a bid, for the record.
double price_of(BidRule rule, const Utility& change);

}  // namespace weft::auction
