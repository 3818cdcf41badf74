#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace weft::generator {

using Record = std::map<std::string_view, std::uint64_t>;
using Tables = std::map<std::string_view, std::vector<Record>>;

/// A line that starts with `TABLE|` is repeated for each record of that table, with each `$field`
/// replaced by its number. Other lines are copied.
std::string fill_template(std::string_view text, const Tables& tables);

}  // namespace weft::generator
