#pragma once

// A target reads an input and uses the result briefly. It may throw InputError; anything else is a finding.

#include <cstdint>
#include <string_view>
#include <utility>

#include <weft/core/source.hpp>
#include <weft/core/stop.hpp>
#include <weft/hddl_ext/reader.hpp>

namespace weft::fuzz {

void use(std::string_view input);

/// Two files are one input, with a form feed between them.
inline std::pair<std::string_view, std::string_view> split(std::string_view input) {
  const std::size_t cut = input.find('\f');
  return {input.substr(0, cut), cut == std::string_view::npos ? "" : input.substr(cut + 1)};
}

inline Stop soon() {
  return {Stop::Clock::now() + std::chrono::milliseconds{20}};
}

/// From the root of the repository.
inline const Model& rail_cell() {
  static const Model model =
      hddl::read_files("examples/rail_cell/domain.hddl", "examples/rail_cell/problem.hddl").model;
  return model;
}

}  // namespace weft::fuzz

// libFuzzer's entry, once in each program.
// NOLINTNEXTLINE(readability-identifier-naming, misc-definitions-in-headers)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    weft::fuzz::use({reinterpret_cast<const char*>(data), size});
  } catch (const weft::InputError&) {
    return 0;
  }
  return 0;
}
