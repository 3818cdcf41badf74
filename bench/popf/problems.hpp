#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "twin.hpp"

namespace weft::popf {

struct Instance {
  std::string name;
  std::filesystem::path domain;
  std::filesystem::path problem;
  Twin twin;
};

/// Writes the T-HTN paper's grid of sizes into the folder: 5 to 25 blocks by 5 to 25 requests, with two arms.
void generate_grid(const std::filesystem::path& folder, std::uint64_t seed);

/// Each .hddl file of the folder but the domain, by blocks and then by requests. Throws InputError where
/// there is none, or one has no twin.
std::vector<Instance> read_instances(const std::filesystem::path& folder,
                                     const std::filesystem::path& domain);

}  // namespace weft::popf
