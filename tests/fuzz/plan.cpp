#include <weft/formats/plan_file.hpp>
#include <weft/rail/rail.hpp>
#include <weft/validate/validate.hpp>

#include "target.hpp"

void weft::fuzz::use(std::string_view input) {
  validate(rail_cell(), {rail::make_plugin()}, formats::read_plan(rail_cell(), make_source("plan", input)));
}
