#include <algorithm>

#include <boost/algorithm/string/replace.hpp>
#include <fmt/core.h>

#include <weft/expedition/expedition.hpp>

namespace weft::expedition {
namespace {

constexpr double inner = 440;
constexpr double margin = 36;
constexpr double panel = inner + 2 * margin;
constexpr std::size_t panels_in_a_row = 2;

std::string as_markup(std::string_view text) {
  std::string markup;
  for (const char letter : text) {
    markup += letter == '<' || letter == '>' || letter == '&' ? fmt::format("&#{};", int{letter})
                                                              : std::string{letter};
  }
  // XML has no way to write these two.
  for (const std::string_view noncharacter : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
    boost::replace_all(markup, noncharacter, "\uFFFD");
  }
  return markup;
}

/// Draws on one panel, with y upward.
class Canvas {
 public:
  explicit Canvas(const auction::GoalMap& map) : map_(map) {
    const auto [west, east] = std::ranges::minmax(map.waypoints, {}, &auction::Waypoint::x);
    const auto [south, north] = std::ranges::minmax(map.waypoints, {}, &auction::Waypoint::y);
    const double extent = std::max({east.x - west.x, north.y - south.y, 1e-9});
    west_ = west.x;
    north_ = north.y;
    scale_ = inner / extent;
    height = (north.y - south.y) * scale_ + 2 * margin;
  }

  std::string ground() const {
    std::string svg = R"(<path stroke="#ccc" stroke-width="1.5" d=")";
    for (const auction::Path& path : map_.paths) {
      svg += fmt::format("M{}L{}", point(path.from), point(path.to));
    }
    svg += R"("/><path stroke="#999" stroke-width="5" stroke-linecap="round" d=")";
    for (const WaypointId waypoint : map_.waypoints.ids()) {
      svg += fmt::format("M{}h0", point(waypoint));
    }
    return svg + "\"/>\n";
  }

  std::string share(const Share& share, std::size_t index) const {
    std::string svg =
        fmt::format(R"svg(<g color="hsl({},75%,38%)" fill="currentColor">)svg", (210 + index * 137) % 360);
    svg +=
        R"(<polyline fill="none" stroke="currentColor" stroke-width="3" opacity=".7" stroke-linejoin="round" points=")";
    for (const WaypointId waypoint : route_of(share)) {
      svg += point(waypoint) + " ";
    }
    svg += R"("/>)" + mark(share.start, R"(<rect x="-7" y="-7" width="14" height="14"/>)", share.robot, 20);
    for (const WaypointId goal : share.goals) {
      svg += mark(goal, R"(<circle r="6"/>)", map_.waypoints[goal].name, -10);
    }
    return svg + "</g>\n";
  }

  std::string leftover(WaypointId goal) const {
    return mark(goal, R"(<path d="M-6-6L6 6M6-6L-6 6" stroke="#000" stroke-width="2"/>)",
                map_.waypoints[goal].name, -10);
  }

  double height = 0;

 private:
  std::string point(WaypointId id) const {
    const auction::Waypoint& waypoint = map_.waypoints[id];
    return fmt::format("{:.1f},{:.1f}", margin + (waypoint.x - west_) * scale_,
                       margin + (north_ - waypoint.y) * scale_);
  }

  std::string mark(WaypointId waypoint, std::string_view shape, const std::string& caption, int lift) const {
    return fmt::format(R"svg(<g transform="translate({})">{}<text y="{}">{}</text></g>)svg", point(waypoint),
                       shape, lift, as_markup(caption));
  }

  const auction::GoalMap& map_;
  double west_ = 0;
  double north_ = 0;
  double scale_ = 1;
};

}  // namespace

std::string draw(const auction::GoalMap& map, std::span<const Allocation> phases) {
  const Canvas canvas(map);
  const std::size_t rows = (phases.size() + panels_in_a_row - 1) / panels_in_a_row;
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1:.0f}" viewBox="0 0 {0} {1:.0f}" )"
      R"(font-family="sans-serif" font-size="12" text-anchor="middle"><rect width="100%" height="100%" fill="#fff"/>)",
      panel * static_cast<double>(std::min(phases.size(), panels_in_a_row)),
      canvas.height * static_cast<double>(rows));
  for (std::size_t phase = 0; phase < phases.size(); ++phase) {
    const std::size_t row = phase / panels_in_a_row;
    svg += fmt::format(
        R"svg(<g transform="translate({},{:.0f})"><text x="{}" y="14" font-weight="bold">Phase {}</text>)svg",
        panel * static_cast<double>(phase % panels_in_a_row), canvas.height * static_cast<double>(row),
        panel / 2, phase + 1);
    svg += canvas.ground();
    for (std::size_t index = 0; const Share& share : phases[phase].shares) {
      svg += canvas.share(share, index++);
    }
    for (const Leftover& leftover : phases[phase].unassigned) {
      svg += canvas.leftover(leftover.goal);
    }
    svg += "</g>\n";
  }
  return svg + "</svg>\n";
}

}  // namespace weft::expedition
