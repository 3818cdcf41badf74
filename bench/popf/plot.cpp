// Problems run from left to right, in a group for each length of rail. No text of the user's gets in.

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "report.hpp"

namespace weft::popf {
namespace {

constexpr std::string_view plot_template =
#include "plot.svg.in.inc"
    ;

struct Look {
  std::string_view colour;
  std::string_view marker;
};

/// As `planners`. The colours stay apart under colour blindness.
constexpr std::array<Look, planners.size()> looks{
    {{"#56a8dc", "ring"}, {"#0b5394", "dot"}, {"#d55e00", "square"}}};

constexpr double left_edge = 64;
constexpr double least_width = 800;
constexpr double least_pitch = 24;
constexpr double panel_height = 230;
constexpr double time_top = 74;
constexpr double makespan_top = time_top + panel_height + 56;
constexpr double bottom_edge = makespan_top + panel_height;

struct Panel {
  enum class Shows : std::uint8_t { time, makespan };

  Shows shows = Shows::time;
  double top = 0;
  std::vector<double> ticks;

  double y(double value) const {
    const auto scaled = [this](double of) { return shows == Shows::time ? std::log10(of) : of; };
    const double share = (scaled(std::max(value, ticks.front())) - scaled(ticks.front())) /
                         (scaled(ticks.back()) - scaled(ticks.front()));
    return top + panel_height * (1 - share);
  }
};

Panel time_panel(const Results& results) {
  Panel panel{Panel::Shows::time, time_top, {0.001}};
  double longest = results.caps.seconds;
  for (const Row& row : results.rows) {
    for (const Planner& planner : planners) {
      longest = std::max(longest, (row.*planner.result).value_or(Result{}).seconds);
    }
  }
  for (int power = -2; panel.ticks.back() <= longest; ++power) {
    panel.ticks.push_back(std::pow(10.0, power));
  }
  return panel;
}

Panel makespan_panel(const Results& results) {
  double longest = 1;
  for (const Row& row : results.rows) {
    for (const Planner& planner : planners) {
      if (const std::optional<Result>& result = row.*planner.result; result && result->valid()) {
        longest = std::max(longest, result->makespan.to_number());
      }
    }
  }
  const double decade = std::pow(10.0, std::floor(std::log10(longest)));
  const double step = longest < 3 * decade ? decade / 2 : decade;
  Panel panel{Panel::Shows::makespan, makespan_top, {0}};
  while (panel.ticks.back() <= longest) {
    panel.ticks.push_back(panel.ticks.back() + step);
  }
  return panel;
}

class Plot {
 public:
  explicit Plot(const Results& results) : results_(results) {
    double slot = 0;
    for (std::size_t index = 0; index < results.rows.size(); ++index) {
      if (index == 0 || results.rows[index].blocks != results.rows[index - 1].blocks) {
        groups_.push_back({index, index});
        slot += index == 0 ? 0 : 1;
      }
      groups_.back().last = index;
      slots_.push_back(slot += 1);
    }
    pitch_ = std::max(least_pitch, least_width / (slot + 1));
    right_edge_ = left_edge + pitch_ * (slot + 1);
  }

  std::string draw() && {
    draw_legend();
    const Panel time = time_panel(results_);
    draw_panel(time, "Planning time in seconds");
    draw_cap(time);
    draw_panel(makespan_panel(results_), "Makespan");
    draw_sizes();
    return fmt::format(fmt::runtime(plot_template), fmt::arg("width", std::ceil(right_edge_ + 20)),
                       fmt::arg("height", bottom_edge + 54), fmt::arg("body", body_));
  }

 private:
  struct Group {
    std::size_t first = 0;
    std::size_t last = 0;
  };

  double x(std::size_t row) const { return left_edge + pitch_ * slots_[row]; }

  template <class... Values>
  void add(fmt::format_string<Values...> element, Values&&... values) {
    body_ += fmt::format(element, std::forward<Values>(values)...) + '\n';
  }
  void label(double at_x, double at_y, std::string_view anchor, std::string_view text,
             std::string_view more = "") {
    add(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}"{}>{}</text>)", at_x, at_y, anchor, more, text);
  }
  void mark(double at_x, double at_y, const Look& look) {
    add(R"(<use href="#{0}" x="{1:.1f}" y="{2:.1f}" fill="{3}" stroke="{3}"/>)", look.marker, at_x, at_y,
        look.colour);
  }

  void draw_legend() {
    double next = left_edge + 4;
    const auto explain = [&](const Look& look, std::string_view text) {
      mark(next, 22, look);
      label(next + 11, 26, "start", text);
      next += 44 + 6.2 * static_cast<double>(text.size());
    };
    for (std::size_t index = 0; index < planners.size(); ++index) {
      if (results_.ran(planners[index])) {
        explain(looks[index], planners[index].name);
      }
    }
    explain({"#666", "cross"}, fmt::format("no valid plan within {} s and {} MiB", results_.caps.seconds,
                                           results_.caps.mebibytes));
    if (!results_.rows.front().popf) {
      label(right_edge_, 26, "end", "POPF was not run");
    }
  }

  void draw_panel(const Panel& panel, std::string_view title) {
    label(left_edge, panel.top - 12, "start", title, R"( font-size="14" font-weight="bold" fill="#111")");
    for (const Group& group : groups_) {
      add(R"(<rect x="{:.1f}" y="{}" width="{:.1f}" height="{}" fill="#f5f6f8"/>)",
          x(group.first) - 0.8 * pitch_, panel.top, x(group.last) - x(group.first) + 1.6 * pitch_,
          panel_height);
    }
    for (const double tick : panel.ticks) {
      add(R"(<path d="M{} {:.1f}H{:.1f}" stroke="#dcdfe3"/>)", left_edge, panel.y(tick), right_edge_);
      label(left_edge - 8, panel.y(tick) + 4, "end", fmt::format("{:g}", tick));
    }
    // POPF first, so that Weft's marks stay visible where they meet.
    for (std::size_t index = planners.size(); index-- > 0;) {
      if (results_.ran(planners[index])) {
        for (const Group& group : groups_) {
          draw_series(panel, group, planners[index], looks[index]);
        }
      }
    }
  }

  void draw_series(const Panel& panel, const Group& group, const Planner& planner, const Look& look) {
    const auto result = [&](std::size_t row) -> const Result& {
      return *(results_.rows[row].*planner.result);
    };
    const auto y = [&](std::size_t row) {
      return panel.y(panel.shows == Panel::Shows::time ? result(row).seconds
                                                       : result(row).makespan.to_number());
    };
    for (std::size_t row = group.first; row <= group.last; ++row) {
      if (row < group.last && result(row).valid() && result(row + 1).valid()) {
        add(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" stroke="{}" stroke-width="1.6"/>)", x(row), y(row),
            x(row + 1), y(row + 1), look.colour);
      }
      if (result(row).valid()) {
        mark(x(row), y(row), look);
      } else if (panel.shows == Panel::Shows::time) {
        mark(x(row), y(row), {look.colour, "cross"});
      }
    }
  }

  void draw_cap(const Panel& time) {
    const double y = time.y(results_.caps.seconds);
    add(R"(<path d="M{} {:.1f}H{:.1f}" stroke="#888" stroke-dasharray="4 4"/>)", left_edge, y, right_edge_);
    label(left_edge + 10, y - 5, "start", "time cap", R"( font-size="11")");
  }

  void draw_sizes() {
    label(left_edge - 8, bottom_edge + 18, "end", "requests", R"( font-size="11")");
    for (std::size_t row = 0; row < results_.rows.size(); ++row) {
      label(x(row), bottom_edge + 18, "middle", std::to_string(results_.rows[row].requests));
    }
    label(left_edge - 8, bottom_edge + 38, "end", "blocks", R"( font-size="11")");
    for (const Group& group : groups_) {
      label((x(group.first) + x(group.last)) / 2, bottom_edge + 38, "middle",
            std::to_string(results_.rows[group.first].blocks), R"( font-weight="bold")");
    }
  }

  const Results& results_;
  std::vector<Group> groups_;
  std::vector<double> slots_;
  double pitch_ = 0;
  double right_edge_ = 0;
  std::string body_;
};

}  // namespace

std::string write_plot(const Results& results) {
  return Plot(results).draw();
}

}  // namespace weft::popf
