#pragma once

// A model as short lines of text, so that a test can state the whole of what it expects.

#include <string>
#include <vector>

#include <weft/core/model.hpp>

namespace weft::hddl {

using Lines = std::vector<std::string>;

Lines listing(const Model& model, const Action& action);
Lines listing(const Model& model, const Method& method);
Lines listing(const Model& model, const Request& request);
Lines listing(const Model& model, const ObjectGraph& graph);

/// The initial facts, then the timed ones.
Lines list_facts(const Model& model);

/// Everything that a plan depends on.
Lines listing(const Model& model);

}  // namespace weft::hddl
