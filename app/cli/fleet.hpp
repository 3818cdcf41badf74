#pragma once

// Robots that are processes of their own, as the commands reach them.

#include <weft/auction/auctioneer.hpp>

#include "commands.hpp"

namespace weft::cli {

/// Reads the password, and logs to standard error. Null if it is stopped meanwhile. Throws InputError.
std::unique_ptr<messaging::Link> connect(const BrokerFlags& flags, const std::string& name,
                                         mqtt::Options options);

/// Puts a mission to those of the robots that are on the broker, or turn up in time. Nothing, once it has
/// said why, where none is there or the link closes.
std::optional<auction::Outcome> share_on_broker(const BrokerFlags& flags,
                                                const std::vector<std::string>& robots,
                                                const auction::Mission& mission, const auction::Rules& rules,
                                                const Stop& stop);

}  // namespace weft::cli
