#pragma once

// Text to model: HDDL 1.0, the temporal and numeric part of HDDL 2.1, and the extensions of T-HTN
// (Parimi, Rubinstein and Smith). docs/language.md is the reference.
//
// Reading has two stages. src/syntax parses a file into located forms (words, numbers and three kinds
// of list) and knows no more of the language than that. src/check then reads the sections in the order
// in which they depend on each other, whatever their order in the file, resolves names and checks
// types. A grammar this small cannot fail deep inside an alternative, so each message comes from code
// that knows what the user meant to write.
//
// The first error ends the reading, as an InputError with its location. What is not supported is
// refused by name. The cost is close to linear in the size of the text.

#include <filesystem>
#include <memory>
#include <vector>

#include <weft/core/error.hpp>
#include <weft/core/model.hpp>

namespace weft::hddl {

struct Reading {
  Model model;
  std::vector<Diagnostic> warnings;
};

Reading read(std::shared_ptr<const Source> domain, std::shared_ptr<const Source> problem);

/// A domain alone. The model's problem has the domain's constants and nothing else.
Reading read(std::shared_ptr<const Source> domain);

Reading read_files(const std::filesystem::path& domain, const std::filesystem::path& problem);

}  // namespace weft::hddl
