#pragma once

// One robot's part in D-SSAC, where nobody waits for a round and nobody leads.
//
// Each robot keeps a table of locks, and broadcasts it with its utilities, on every change and now and then.
// Tables merge unit by unit: the later generation wins, and then the earlier name. So letters may be lost,
// repeated or reordered, and still all come to hold the same table, with one holder for each unit.
//
// A robot locks a free unit if it has the best utility for it. For a deal between two, the earlier by name
// proposes, and changes nothing until the other has either written the deal into the table or made another
// change. Nobody waits for an earlier name, so there is no deadlock. The locks of the dead count as free.

#include "caller.hpp"
#include "exchange.hpp"
#include "resale.hpp"

namespace weft::auction {

class Negotiator {
 public:
  Negotiator(const Call& call, const Bidder& self, Caller& caller);
  Negotiator(const Negotiator&) = delete;
  Negotiator& operator=(const Negotiator&) = delete;

  void hear(const std::string& from, const Stance& stance);
  /// For one who may have started afresh.
  void forget(const std::string& robot) { must_think_ = stances_.erase(robot) > 0 || must_think_; }
  /// Does all that it can, and tells the others.
  void advance();
  /// It makes no more deals, and has a result at once.
  void break_off() { is_broken_off_ = true; }

  /// Nothing until all who live hold the same table, and it allows no deal.
  std::optional<Reply> result() const;

 private:
  void review_the_living();
  void follow_the_table();
  /// Returns whether there may be more to do.
  bool act();
  bool accept_a_proposal();
  bool still_stands(const std::string& proposer, const Proposal& proposal) const;
  bool is_up_to_date(const std::string& robot) const;
  void lock(std::span<const Label> units, const std::string& holder, double price);

  Call call_;
  Caller& caller_;
  const std::string& name_;
  Survey survey_;
  Reckoner reckoner_;
  Stance own_;
  std::vector<Label> agenda_;
  Owners owners_;  ///< As of the last look at the table.
  std::map<std::string, Stance> stances_;
  std::set<std::string> living_;  ///< The others.
  messaging::Millis listening_since_;
  messaging::Millis repeat_at_{};
  bool must_reprice_ = true;
  bool must_think_ = true;
  bool has_news_ = true;
  bool is_settled_ = false;
  bool is_broken_off_ = false;
};

}  // namespace weft::auction
