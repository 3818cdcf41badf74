#include <array>

#include <weft/page/page.hpp>

namespace weft::page {
namespace {

constexpr std::string_view skeleton =
#include "page.html.inc"
    ;

constexpr auto style_sheets = std::to_array<std::string_view>({
#include "theme.css.inc"
    ,
#include "page.css.inc"
    ,
#include "charts.css.inc"
});

/// Each comes after those that it imports.
constexpr auto modules = std::to_array<std::string_view>({
#include "dom.js.inc"
    ,
#include "numbers.js.inc"
    ,
#include "plan.js.inc"
    ,
#include "view.js.inc"
    ,
#include "paint.js.inc"
    ,
#include "axis.js.inc"
    ,
#include "details.js.inc"
    ,
#include "gestures.js.inc"
    ,
#include "chart.js.inc"
    ,
#include "rows.js.inc"
    ,
#include "bars.js.inc"
    ,
#include "gantt.js.inc"
    ,
#include "graph.js.inc"
    ,
#include "stress.js.inc"
    ,
#include "layout.js.inc"
    ,
#include "traffic.js.inc"
    ,
#include "track.js.inc"
    ,
#include "diagram.js.inc"
    ,
#include "playback.js.inc"
    ,
#include "tree.js.inc"
    ,
#include "summary.js.inc"
    ,
#include "main.js.inc"
});

/// The modules become one, which needs no imports. Their top-level names must therefore differ.
void append_script(std::string& page) {
  for (std::string_view text : modules) {
    for (std::size_t found = text.find("\nimport "); found != std::string_view::npos;
         found = text.find("\nimport ")) {
      page += text.substr(0, found);
      text.remove_prefix(text.find(';', found) + 1);
    }
    page += text;
  }
}

/// Only `<` can end a script element or open a comment in it, and JSON has it only within strings.
void append_escaped(std::string& page, std::string_view json) {
  for (const char letter : json) {
    if (letter == '<') {
      page += "\\u003c";
    } else {
      page += letter;
    }
  }
}

}  // namespace

std::string write_page(std::string_view document) {
  std::string page;
  std::string_view rest = skeleton;
  const auto copy_up_to = [&](std::string_view marker) {
    const std::size_t found = rest.find(marker);
    page += rest.substr(0, found);
    rest.remove_prefix(found + marker.size());
  };
  copy_up_to("/* style */");
  for (const std::string_view sheet : style_sheets) {
    page += sheet;
  }
  copy_up_to("/* document */");
  append_escaped(page, document);
  copy_up_to("/* script */");
  append_script(page);
  page += rest;
  return page;
}

}  // namespace weft::page
