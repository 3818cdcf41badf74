#pragma once

#include "connection.hpp"
#include "exchange.hpp"

namespace weft::service {

/// Answers the connection's requests until it ends.
void converse(Connection& connection, const Responder& responder, const Limits& limits);

}  // namespace weft::service
