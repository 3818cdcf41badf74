#pragma once

// Reasons why an exhaustive search on timelines may still have missed a plan.

#include "partial_plan.hpp"

namespace weft::placement {

/// Whether a repair for one resource moved another that also works for the request. A plug-in's bound
/// covers the work that it was asked for, and not what it costs the resources in the way.
bool displaces_own_resources(const PartialPlan& plan);

/// Whether the timelines made a choice of their own that may have cost a plan. A choice of lanes is harmless
/// unless a token can be pushed once it is placed.
bool timelines_have_guessed(const PartialPlan& plan);

/// Whether a step that lacks something of this cell might have it in a place that is no slot. A slot cuts all
/// timelines at one time, which overlapping actions need not respect.
bool slots_may_miss(const PartialPlan& plan, const Step& step, CellId cell);

/// Whether another request may change a cell that a failed condition read. Repairs do not count, since
/// this request could make them itself.
bool others_may_help(const Engine& engine, RequestId request, const FailureLog& log);

}  // namespace weft::placement
