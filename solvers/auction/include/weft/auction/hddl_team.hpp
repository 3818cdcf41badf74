#pragma once

// Auctions on Weft's own models: from the requests to a mission, from a model to a pricer, and from the
// awards to one plan.

#include <memory>
#include <string>
#include <vector>

#include <weft/auction/auctioneer.hpp>
#include <weft/scheduler/scheduler.hpp>

namespace weft::auction {

/// What `weft team` goes by. Each price of a task costs a scheduler a search, so it asks for few.
inline constexpr Rules rules_for_schedulers{
    .bid_rule = BidRule::inflated, .lot_size = 8, .largest_bundle = 8, .resale_prices = 1200};
/// The awards leave the improver only the order, so it needs less effort than usual.
inline constexpr double merging_effort = 0.2;

/// Each robot has priced its work alone, so the awards may not fit together, and some work may find no
/// bidder.
enum class Fallback : std::uint8_t {
  none,
  /// The scheduler then chooses the robots. That is only right where the team's model says all that they can
  /// do.
  reassign,
};

struct MergedPlan {
  Plan plan;  ///< The validator has passed it.
  /// The requests whose robots the scheduler has chosen.
  std::vector<RequestId> reassigned;
};

/// The labelled ground tree of a model's requests.
///
/// A task is split into a method's subtasks only where different robots could do them. Subtasks that share a
/// robot stay together, and a task that is one robot's whichever way it is done is a leaf.
class GroundTree {
 public:
  /// A task at this depth, or within a call of itself, is a leaf too. The model must outlive the tree. Throws
  /// InputError where the type is unknown or has no objects.
  GroundTree(const Model& model, std::string_view agent_type, std::size_t depth = 8);
  ~GroundTree();

  const Mission& mission() const;
  /// The objects of the type.
  std::vector<std::string> agents() const;
  /// The first task that is a leaf only because of the depth, of recursion or of the size of the tree. Or
  /// empty.
  const std::string& first_cut() const;

  /// Plans all requests on shared timelines, each part by the method and the robot that the board gives it.
  /// Throws InputError unless the outcome is one of `mission()` as it stands, without clusters.
  MergedPlan merge(const Outcome& outcome, const plugin::Plugins& plugins, const SearchOptions& options = {},
                   Fallback fallback = Fallback::none) const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// Prices work by planning it with a scheduler of its own, in which the other objects of `agent_type` only
/// make way. The cost is the plan's makespan or, in a model without time, its number of actions. The model
/// may be the team's, or a private one that has tasks of the same names. Throws InputError where a plug-in
/// does not fit it.
std::unique_ptr<Pricer> make_pricer(Model model, plugin::Plugins plugins, const std::string& robot,
                                    std::string_view agent_type, const SearchOptions& options = {});

}  // namespace weft::auction
