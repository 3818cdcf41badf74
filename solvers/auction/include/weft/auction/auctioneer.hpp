#pragma once

#include <map>
#include <memory>

#include <weft/auction/round.hpp>
#include <weft/auction/trader.hpp>
#include <weft/core/stop.hpp>

namespace weft::auction {

struct Unassigned {
  Label label;
  bool proved = false;  ///< No member of the team can ever do it, and none is lost or absent.
  std::string cause;
};

struct Outcome {
  Board board;
  std::vector<Round> rounds;
  /// Of each node that the rounds mention, also those that have since been replaced.
  std::map<Label, Task> tasks;
  std::map<std::string, double> costs;  ///< Of each robot's agenda.
  std::vector<Unassigned> unassigned;
  std::vector<std::string> lost;  ///< Robots that died or fell silent.

  double total_cost() const;
  /// The greatest of the costs.
  double makespan() const;
};

/// Puts a mission to the robots on a link. Each call returns once every task has one live owner or none will
/// take it, and every robot has confirmed that.
class Auctioneer {
 public:
  /// The link must outlive it. At the stop it sells no more.
  explicit Auctioneer(messaging::Link& link, const Patience& patience = {}, const Stop& stop = {});
  ~Auctioneer();

  /// Those who answer in this time. It returns sooner once all of `expected` have.
  std::vector<std::string> call_the_roll(messaging::Millis time,
                                         const std::vector<std::string>& expected = {});
  /// Robots that turn up later join the team too, if this lets them.
  void admit_only(std::function<bool(const std::string&)> may_join);

  /// A mission replaces any with a lower number, which is raised above all that the roll call has told of.
  /// Throws InputError where the tree or the rules make no sense.
  Outcome share(Mission mission, const Rules& rules, const std::vector<std::string>& team,
                std::uint64_t number = 1);
  /// A new coordination phase. Prices are asked afresh, so an empty update reacts to a changed world. Throws
  /// InputError where a label names no leaf.
  Outcome update(const Update& update = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace weft::auction
