#pragma once

#include <memory>
#include <vector>

#include <weft/scheduler/scheduler.hpp>

#include "board.hpp"

namespace weft::scheduling {

/// A schedule, and why it lacks the requests that it lacks.
struct Outcome {
  std::unique_ptr<Board> board;
  std::vector<Refusal> refusals;
  std::vector<RequestId> placed;  ///< In the order of their placing.
};

/// Places every request of the model, the important and the urgent first. One that finds no room is tried
/// again after the others, which may prepare its way, and then ahead of them in a new round.
Outcome place_all(const Model& model, const plugin::Plugins& plugins, const SearchOptions& options);

/// For a request that has company. Its search is short, since another order is a better use of time.
placement::Settings settings_for(const SearchOptions& options, std::size_t round = 0);

}  // namespace weft::scheduling
