#include "picture.hpp"

#include <fmt/core.h>

namespace field {
namespace {

void draw_ground(std::ostream& out, const Terrain& terrain) {
  for (int y = 0; y < Terrain::side; ++y) {
    for (int x = 0, width = 0; x < Terrain::side; x += width) {
      const double cost = terrain.cost({x, y});
      for (width = 1; x + width < Terrain::side && terrain.cost({x + width, y}) == cost;) {
        ++width;
      }
      if (cost > 1) {
        const bool is_rock = cost == weft::auction::unaffordable;
        out << fmt::format(R"(<path d="M{} {}h{}" stroke="{}" opacity="{:.2f}"/>)", x - 0.5, y, width,
                           is_rock ? "#444" : "#875", is_rock ? 1 : cost / 12);
      }
    }
  }
  for (const Area& area : terrain.areas) {
    out << fmt::format(
        R"(<rect x="{}" y="{}" width="{}" height="{}" fill="#fd7" stroke="#b80" stroke-width=".3"/>)",
        area.corner.x - 0.5, area.corner.y - 0.5, area.width, area.height);
  }
}

}  // namespace

void draw(std::ostream& out, const Terrain& terrain, const std::vector<std::vector<Spot>>& stops,
          double range) {
  out << fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {0}" width="512" height="512">)"
      R"(<rect width="{0}" height="{0}" fill="#f7f7f2"/><g shape-rendering="crispEdges">)",
      Terrain::side);
  draw_ground(out, terrain);
  out << "</g>\n";
  for (std::size_t robot = 0; robot < stops.size(); ++robot) {
    Spot last = terrain.starts[robot];
    out << fmt::format(R"svg(<g stroke="hsl({0},70%,40%)" fill="hsl({0},70%,40%)" stroke-width=".5">)svg"
                       R"(<rect x="{1}" y="{2}" width="2" height="2"/>)",
                       (210 + robot * 137) % 360, last.x - 1, last.y - 1);
    for (const Spot stop : stops[robot]) {
      out << R"(<polyline fill="none" points=")";
      for (const Spot step : terrain.way_to(stop, terrain.distances_from(std::exchange(last, stop)))) {
        out << step.x << ',' << step.y << ' ';
      }
      out << fmt::format(
          R"("/><circle cx="{0}" cy="{1}" r=".8"/><circle cx="{0}" cy="{1}" r="{2}" stroke="none" opacity=".13"/>)",
          stop.x, stop.y, range);
    }
    out << "</g>\n";
  }
  out << "</svg>\n";
}

}  // namespace field
