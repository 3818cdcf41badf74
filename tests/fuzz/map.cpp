#include <weft/expedition/expedition.hpp>

#include "target.hpp"

void weft::fuzz::use(std::string_view input) {
  const expedition::Expedition file = expedition::read(make_source("map", input));
  const std::vector<expedition::Allocation> phases = expedition::run(
      file, {.protocol = auction::Protocol::ssac, .opportunity_cost = file.opportunity_cost}, soon());
  expedition::write_json(*file.map, phases);
  expedition::draw(*file.map, phases);
}
