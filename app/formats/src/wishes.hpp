#pragma once

#include <cstdint>
#include <vector>

#include <weft/core/model.hpp>
#include <weft/core/plan.hpp>

namespace weft::formats {

/// What lies between dependent events.
inline constexpr Time epsilon = Time::ticks(1);

/// `to` should come at least `gap` after `from`, and has to come at least `least` after it.
struct Wish {
  /// In the order in which they give way. PDDL tools know nothing of the first three.
  enum class Kind : std::uint8_t {
    margin,      ///< Between events that are ordered, but may coincide.
    sync,        ///< The upper bound of a sync constraint.
    deadline,    ///< A due date, or a timed fact that only a method needs.
    separation,  ///< Between events that may not coincide.
    firm,        ///< `gap` is `least`.
  };

  Kind kind = Kind::firm;
  PlanPoint from;
  PlanPoint to;
  Time gap;
  Time least;
};

/// The constraints of a valid plan, with `epsilon` between dependent events. The plan's own times keep
/// every `least`.
std::vector<Wish> wishes_for(const Model& model, const Plan& plan);

}  // namespace weft::formats
