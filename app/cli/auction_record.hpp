#pragma once

#include <span>

#include <weft/auction/auctioneer.hpp>
#include <weft/formats/plan_file.hpp>

namespace weft::cli {

/// Adds an auction to the file of its plan: all of it to JSON, and each robot's tasks as comments to text.
/// docs/teams.md describes both.
std::string add_auction_record(std::string file, formats::Format format, const Model& model,
                               const auction::Outcome& outcome, std::span<const RequestId> reassigned);

/// One line of JSON, with the tasks that a closed board gives a robot.
std::string write_share(const auction::Board& board, const std::string& robot);

}  // namespace weft::cli
