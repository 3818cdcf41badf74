#pragma once

#include <span>

#include <weft/auction/auctioneer.hpp>
#include <weft/formats/plan_file.hpp>

namespace weft::formats {

/// Adds an auction to the file of its plan: all of it to JSON, and each robot's tasks as comments to text.
/// docs/teams.md describes both.
std::string add_auction_record(std::string file, Format format, const Model& model,
                               const auction::Outcome& outcome, std::span<const RequestId> reassigned);

}  // namespace weft::formats
