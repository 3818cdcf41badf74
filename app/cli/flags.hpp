#pragma once

// The kinds of flag that the command line is made of.

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include <weft/core/words.hpp>

namespace weft::cli {

template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

template <class Value>
void add_choice(CLI::App& app, const std::string& name, Value& target, const Choices<Value>& choices,
                const std::string& help) {
  std::vector<std::string> names;
  std::ranges::transform(choices, std::back_inserter(names), [](const auto& choice) { return choice.first; });
  const auto choose = [&target, name, choices, names](const std::string& given) {
    const auto found = std::ranges::find(names, given);
    if (found == names.end()) {
      throw CLI::ValidationError(name, fmt::format("'{}' is not one of {}", given, fmt::join(names, ", ")));
    }
    target = choices[static_cast<std::size_t>(found - names.begin())].second;
  };
  app.add_option_function<std::string>(
         name, choose, fmt::format("{}: {} (default {})", help, fmt::join(names, ", "), names.front()))
      ->type_name("NAME");
}

/// CLI11's own conversion takes "-1" for a huge number, "010" for eight and "nan" for a number in range.
template <class Number>
CLI::Option* add_number(CLI::App& app, const std::string& name, Number& target, Number least, Number most,
                        const std::string& help) {
  const auto convert = [&target, name, least, most](const std::string& given) {
    const std::optional<Number> number = parse_number<Number>(given);
    const bool is_in_range = number && least <= *number && *number <= most;
    if (!is_in_range) {
      throw CLI::ValidationError(name, fmt::format("'{}' is not a {}number from {} to {}", given,
                                                   std::is_integral_v<Number> ? "whole " : "", least, most));
    }
    target = *number;
  };
  return app.add_option_function<std::string>(name, convert, fmt::format("{} (default {})", help, target))
      ->type_name("N");
}

template <class Path>
CLI::Option* add_path(CLI::App& app, const std::string& name, Path& target, const std::string& help) {
  const auto take = [&target, name](const std::string& given) {
    if (given.empty()) {
      throw CLI::ValidationError(name, "the path is empty");
    }
    target = given;
  };
  return app.add_option_function<std::string>(name, take, help)->type_name("FILE");
}

}  // namespace weft::cli
