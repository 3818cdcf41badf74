#include "text_template.hpp"

#include <algorithm>

namespace weft::generator {
namespace {

void fill_line(std::string_view line, const Record& record, std::string& out) {
  for (std::size_t mark = line.find('$'); mark != std::string_view::npos; mark = line.find('$')) {
    const std::size_t end =
        std::min(line.find_first_not_of("abcdefghijklmnopqrstuvwxyz", mark + 1), line.size());
    out += line.substr(0, mark);
    out += std::to_string(record.at(line.substr(mark + 1, end - mark - 1)));
    line.remove_prefix(end);
  }
  out += line;
}

}  // namespace

std::string fill_template(std::string_view text, const Tables& tables) {
  std::string out;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    const std::size_t bar = line.find('|');
    if (bar == std::string_view::npos) {
      out += line;
      continue;
    }
    for (const Record& record : tables.at(line.substr(0, bar))) {
      fill_line(line.substr(bar + 1), record, out);
    }
  }
  return out;
}

}  // namespace weft::generator
