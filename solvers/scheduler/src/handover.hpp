#pragma once

#include <weft/placement/schedule.hpp>

namespace weft::scheduling {

/// A job for each request of the schedule's model, numbered in their order. Those that it has placed have
/// their trees and actions.
Ledger ledger_of(placement::Schedule&& schedule, const Model& model);

}  // namespace weft::scheduling
