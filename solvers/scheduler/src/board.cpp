#include "board.hpp"

namespace weft::scheduling {

Board::Board(const Model& model, const plugin::Plugins& plugins) {
  if (htn::is_sequential(model)) {
    sequence_.emplace(model);
  } else {
    schedule_.emplace(model, plugins);
  }
}

std::optional<Refusal> Board::place(RequestId request, const placement::Settings& settings) {
  return sequence_ ? sequence_->place(request, settings.budget, settings.with_goal)
                   : schedule_->place(request, settings);
}

Plan Board::plan() const {
  return sequence_ ? sequence_->plan() : schedule_->plan();
}

}  // namespace weft::scheduling
