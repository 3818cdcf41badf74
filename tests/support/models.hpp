#pragma once

#include <string_view>

#include <weft/core/model.hpp>

namespace weft::test {

/// The model of two HDDL texts. Throws InputError where they have a fault.
Model read_model(std::string_view domain, std::string_view problem);

}  // namespace weft::test
