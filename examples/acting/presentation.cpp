#include <algorithm>

#include <fmt/core.h>

#include "studies.hpp"

namespace weft::examples {
namespace {

constexpr double label_width = 160;
constexpr double longest_bar = 340;
constexpr double row_height = 24;

std::string bar(const Study::Row& row, double scale, double y) {
  const double end = label_width + scale * row.sample.mean();
  const double error = scale * row.sample.standard_error();
  std::string svg = fmt::format(
      R"(<text x="{:.0f}" y="{:.0f}" text-anchor="end">{}</text><rect x="{:.0f}" y="{:.0f}" width="{:.1f}" height="16" fill="#7aa9d6"/>)"
      R"(<path d="M{:.1f} {:.0f}h{:.1f}" stroke="#222" stroke-width="2"/><text x="{:.0f}" y="{:.0f}">{}</text>)",
      label_width - 8, y + 4, row.label, label_width, y - 8, end - label_width, end - error, y, 2 * error,
      label_width + longest_bar + 20, y + 4, row.sample.with_error(1));
  if (row.paper) {
    svg += fmt::format(R"(<path d="M{:.1f} {:.0f}v22" stroke="#d95f02" stroke-width="3"/>)",
                       label_width + scale * *row.paper, y - 11);
  }
  return svg + "\n";
}

}  // namespace

std::string as_table(const Study& study) {
  std::string table = fmt::format("| {} | Mean ± standard error | Paper |\n|---|---|---|\n", study.title);
  for (const Study::Row& row : study.rows) {
    table += fmt::format("| {} | {} | {} |\n", row.label, row.sample.with_error(2),
                         row.paper ? fmt::format("{:.2f}", *row.paper) : "");
  }
  return table;
}

std::string as_plot(const std::vector<Study>& studies) {
  std::string body;
  double y = 0;
  bool cites_the_paper = false;
  for (const Study& study : studies) {
    y += 1.3 * row_height;
    body += fmt::format(R"(<text x="12" y="{:.0f}" font-weight="bold">{}</text>)", y, study.title);
    double greatest = 1;
    for (const Study::Row& row : study.rows) {
      greatest = std::max({greatest, row.sample.mean() + row.sample.standard_error(), row.paper.value_or(0)});
      cites_the_paper = cites_the_paper || row.paper;
    }
    for (const Study::Row& row : study.rows) {
      y += row_height;
      body += bar(row, longest_bar / greatest, y);
    }
    y += row_height / 2;
  }
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 610 {0:.0f}" font-family="sans-serif" font-size="13" fill="#222">)"
      R"(<rect width="610" height="{0:.0f}" fill="#fff"/>{1}<text x="12" y="{2:.0f}" fill="#555">Means, with standard errors in black.{3}</text></svg>{4})",
      y + 36, body, y + 22, cites_the_paper ? " The paper's figures are in orange." : "", '\n');
}

}  // namespace weft::examples
