#pragma once

#include "api.hpp"
#include "exchange.hpp"
#include "guard.hpp"

namespace weft::service {

/// Sends each call that the guard lets pass to its route, and makes a problem object of each exception.
Responder make_responder(Api& api, const Guard& guard, Metrics& metrics, io::Log& log);

}  // namespace weft::service
