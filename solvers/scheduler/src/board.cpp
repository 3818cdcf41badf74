#include "board.hpp"

#include <limits>

namespace weft::scheduling {
namespace {

/// A step over a plain state is about this much quicker than one over timelines.
constexpr std::size_t plain_steps_per_step = 20;

}  // namespace

Board::Board(const Model& model, const plugin::Plugins& plugins) {
  if (htn::is_sequential(model)) {
    sequence_.emplace(model);
  } else {
    schedule_ = std::make_unique<placement::Schedule>(model, plugins);
  }
}

std::optional<Refusal> Board::place(RequestId request, const placement::Settings& settings) {
  if (schedule_) {
    return schedule_->place(request, settings);
  }
  htn::Budget budget = settings.budget;
  budget.steps =
      settings.persist ? std::numeric_limits<std::size_t>::max() : budget.steps * plain_steps_per_step;
  return sequence_->place(request, budget, settings.with_goal);
}

Time Board::length() const {
  return sequence_ ? Time::units(static_cast<std::int64_t>(sequence_->size())) : schedule_->makespan();
}

Plan Board::plan() const {
  return sequence_ ? sequence_->plan() : schedule_->plan();
}

}  // namespace weft::scheduling
