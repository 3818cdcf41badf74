#include <fmt/core.h>

#include <weft/core/error.hpp>
#include <weft/core/random.hpp>
#include <weft/generator/rail_problem.hpp>

#include "text_template.hpp"

namespace weft::generator {
namespace {

constexpr std::string_view domain_text =
#include "rail_domain.hddl.inc"
    ;

constexpr std::string_view problem_template =
#include "rail_problem.hddl.in.inc"
    ;

/// Far more than any request takes for each block of the rail, so that no due date binds.
constexpr std::uint64_t time_per_block = 1000;

std::vector<Record> draw_requests(const RailSize& size, std::uint64_t seed) {
  Random random(seed);
  // An arm must leave a block for each arm on either side of it.
  const std::size_t reach = size.blocks - size.arms + 1;
  std::vector<Record> requests;
  for (std::size_t number = 1; number <= size.requests; ++number) {
    const std::size_t leftmost = random.below(size.arms) + 1;
    const std::size_t from = random.below(reach);
    const std::size_t to = (from + 1 + random.below(reach - 1)) % reach;
    requests.push_back({{"n", number},
                        {"from", leftmost + from},
                        {"to", leftmost + to},
                        {"due", time_per_block * size.blocks * size.requests}});
  }
  return requests;
}

}  // namespace

std::string_view rail_domain() {
  return domain_text;
}

std::string rail_problem(const RailSize& size, std::uint64_t seed) {
  if (size.arms == 0 || size.arms > size.blocks) {
    throw InputError(fmt::format("{} arms do not fit on {} blocks", size.arms, size.blocks));
  }
  Tables tables{
      {"size", {{{"blocks", size.blocks}, {"arms", size.arms}, {"requests", size.requests}, {"seed", seed}}}},
      {"requests", draw_requests(size, seed)},
      {"joints", {}}};
  for (std::size_t number = 1; number <= size.blocks; ++number) {
    tables["blocks"].push_back({{"n", number}});
    if (number < size.blocks) {
      tables["joints"].push_back({{"left", number}, {"right", number + 1}});
    }
  }
  for (std::size_t rank = 0; rank < size.arms; ++rank) {
    const std::size_t start = rank == 0 ? 0 : rank * (size.blocks - 1) / (size.arms - 1);
    tables["arms"].push_back({{"n", rank + 1}, {"start", start + 1}});
  }
  return fill_template(problem_template, tables);
}

}  // namespace weft::generator
