#pragma once

#include <weft/core/model.hpp>
#include <weft/core/random.hpp>

namespace weft::simulation {

/// The median over the actions that last. A fluent in a duration counts as the median of its initial values.
Time median_duration(const Model& model);

/// `span` times a factor that is drawn between `least` and `most`. Never zero, unless `span` is.
Time stretched(Time span, double least, double most, Random& random);

}  // namespace weft::simulation
