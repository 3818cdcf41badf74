#include "checker.hpp"

#include <fmt/core.h>

#include "cell.hpp"

namespace weft::rail {
namespace {

/// Follows who holds each block through a plan.
class RailChecker final : public plugin::Checker {
 public:
  explicit RailChecker(const Model& model)
      : model_(model),
        words_(model.domain()),
        cell_(model, words_),
        holders_(model.problem().objects.size()),
        leaving_(model.problem().objects.size()) {
    for (const Cell::Mover& mover : cell_.movers) {
      holders_[mover.start] = mover.object;
    }
  }

  bool holds(FluentId /*predicate*/, std::span<const ObjectId> args,
             const plugin::StateView& /*state*/) const override {
    return args[0] == args[1] || (cell_.has_edge(args[0], args[1]) && !holders_[args[1]].valid());
  }

  std::optional<std::string> start(const PlannedAction& action, const plugin::StateView& state) override {
    const std::optional<MoveAction>& move = words_.moves[action.action];
    if (!move) {
      return std::nullopt;
    }
    const ObjectId mover = move->mover_in(action.args);
    const ObjectId from = state.attribute(mover, move->position).object();
    const ObjectId to = move->target_in(action.args);
    if (!from.valid()) {
      return fmt::format("{} is not on the rail", model_.name(mover));
    }
    if (leaving_[mover].valid()) {
      return fmt::format("{} is moving already", model_.name(mover));
    }
    if (!cell_.has_edge(from, to)) {
      return fmt::format("no edge leads from {} to {}", model_.name(from), model_.name(to));
    }
    if (holders_[to].valid()) {
      return fmt::format("{} is held by {}", model_.name(to), model_.name(holders_[to]));
    }
    holders_[to] = mover;
    leaving_[mover] = from;
    return std::nullopt;
  }

  void end(const PlannedAction& action, const plugin::StateView& /*state*/) override {
    if (const std::optional<MoveAction>& move = words_.moves[action.action]) {
      holders_[std::exchange(leaving_[move->mover_in(action.args)], {})] = {};
    }
  }

 private:
  const Model& model_;
  Vocabulary words_;
  Cell cell_;
  IdVector<ObjectId, ObjectId> holders_;
  IdVector<ObjectId, ObjectId> leaving_;  ///< The source of each mover's move under way.
};

}  // namespace

std::unique_ptr<plugin::Checker> make_checker(const Model& model) {
  return std::make_unique<RailChecker>(model);
}

}  // namespace weft::rail
