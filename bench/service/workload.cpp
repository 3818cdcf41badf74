#include "workload.hpp"

#include <fmt/core.h>

#include <weft/core/source.hpp>
#include <weft/generator/rail_problem.hpp>
#include <weft/hddl_ext/reader.hpp>

namespace weft::trials {
namespace {

std::string shelf_name(std::size_t shelf) {
  return fmt::format("shelf{}", shelf);
}

void insert_after(std::string& text, std::string_view heading, const std::string& more) {
  const std::size_t found = text.find(heading);
  if (found == std::string::npos) {
    throw Fault(fmt::format("the generated problem has no '{}'", heading));
  }
  text.insert(found + heading.size(), more);
}

}  // namespace

std::string Rail::problem() const {
  std::string text = generator::rail_problem({.blocks = blocks, .arms = arms, .requests = 0}, 0);
  for (std::size_t block = blocks; block > 0; --block) {
    insert_after(text, "(:objects\n", fmt::format("    {} - location\n", shelf_name(block)));
    insert_after(text, "(:init\n", fmt::format("    (reachable b{} {})\n", block, shelf_name(block)));
  }
  return text;
}

Model Rail::model() const {
  return hddl::read(make_source("domain", generator::rail_domain()), make_source("problem", problem())).model;
}

Submission Workload::with_new_item(const std::string& name) {
  std::size_t shelf = 0;
  return carry(name, "box_" + name, shelf);
}

Submission Workload::with_item(const std::string& name, std::size_t slot) {
  shelves_.resize(std::max(shelves_.size(), slot + 1));
  return carry(name, fmt::format("box{}", slot), shelves_[slot]);
}

Submission Workload::carry(const std::string& name, const std::string& item, std::size_t& shelf) {
  Submission submission{.name = name};
  if (shelf == 0) {
    shelf = 1 + random_.below(rail_.blocks);
    submission.objects = {{item, "item"}};
    submission.facts = {{"loc", {item}, shelf_name(shelf)}};
  }
  // An arm must leave a block for each of the others.
  const std::size_t span = rail_.blocks - rail_.arms;
  const std::size_t source = shelf;
  while (shelf == source || std::max(shelf, source) - std::min(shelf, source) > span) {
    shelf = 1 + random_.below(rail_.blocks);
  }
  submission.task = {"move_item", item, shelf_name(shelf)};
  return submission;
}

}  // namespace weft::trials
