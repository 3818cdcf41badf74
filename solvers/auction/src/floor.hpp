#pragma once

#include <weft/auction/auctioneer.hpp>

#include "caller.hpp"

namespace weft::auction {

/// The board in the auctioneer's hands, with the record of what has been done to it. It asks the team, and
/// keeps that up to date as robots die and turn up.
class Floor {
 public:
  Floor(Caller& caller, Board opening, const Stop& stop = {});

  /// The call's board is filled in, and all are asked unless it names some. Those who do not answer are
  /// dismissed at the next `review`.
  Replies ask(Call call);
  /// Dismisses the silent and admits the newcomers. Returns whether the team has changed.
  bool review();
  void note_silence(const std::vector<std::string>& robots) { silent_.insert(robots.begin(), robots.end()); }
  /// Returns whether any was granted.
  bool conclude(Round round, std::span<const Award> awards);

  void record(Round round);

  std::vector<std::string> team() const { return board.present(); }
  const Stop& stop() const { return stop_; }
  bool must_stop() const { return stop_.reached(); }

  Board board;
  Outcome outcome;
  std::function<bool(const std::string&)> may_join;
  /// Hears of each board that goes out.
  std::function<void(std::shared_ptr<const Board>)> on_publish;
  /// Whether a task has turned out to need what others do.
  bool with_others = false;

 private:
  void remember_tasks(std::span<const Offer> offers);

  Caller& caller_;
  Stop stop_;
  std::set<std::string> silent_;
};

}  // namespace weft::auction
