#include "problems.hpp"

#include <algorithm>
#include <tuple>

#include <fmt/core.h>

#include <weft/generator/rail_problem.hpp>
#include <weft/hddl_ext/reader.hpp>

#include "files.hpp"

namespace weft::popf {
namespace {

Instance read_instance(const std::filesystem::path& domain, const std::filesystem::path& problem) {
  Model model = hddl::read_files(domain, problem).model;
  try {
    return {problem.stem(), std::filesystem::absolute(domain), std::filesystem::absolute(problem),
            Twin(std::move(model))};
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", problem.string(), error.diagnostic().message));
  }
}

}  // namespace

void generate_grid(const std::filesystem::path& folder, std::uint64_t seed) {
  for (std::size_t blocks = 5; blocks <= 25; blocks += 5) {
    for (std::size_t requests = 5; requests <= 25; requests += 5) {
      // A seed of its own, or each problem would begin with the requests of the one before.
      save(folder / fmt::format("{}_blocks_{}_requests.hddl", blocks, requests),
           generator::rail_problem({.blocks = blocks, .arms = 2, .requests = requests}, seed++));
    }
  }
}

std::vector<Instance> read_instances(const std::filesystem::path& folder,
                                     const std::filesystem::path& domain) {
  std::vector<Instance> instances;
  for (const std::filesystem::directory_entry& entry : std::filesystem::directory_iterator(folder)) {
    const std::filesystem::path& file = entry.path();
    if (file.extension() == ".hddl" && file.stem() != "domain" &&
        !std::filesystem::equivalent(file, domain)) {
      instances.push_back(read_instance(domain, file));
    }
  }
  if (instances.empty()) {
    throw InputError(fmt::format("{} holds no .hddl problem", folder.string()));
  }
  std::ranges::sort(instances, {}, [](const Instance& one) {
    return std::tuple{one.twin.cell().blocks.size(), one.twin.cell().jobs.size(), one.name};
  });
  return instances;
}

}  // namespace weft::popf
