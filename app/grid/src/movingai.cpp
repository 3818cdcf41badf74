#include <algorithm>
#include <cctype>
#include <map>
#include <string_view>

#include <fmt/core.h>

#include <weft/core/words.hpp>
#include <weft/grid/movingai.hpp>
#include <weft/grid/report.hpp>

namespace weft::grid {
namespace {

using Words = std::vector<std::string_view>;

constexpr std::string_view blanks = " \t";
constexpr std::string_view free_terrain = ".GS";
constexpr std::string_view blocked_terrain = "@OTW";
constexpr std::int32_t most_squares = 1 << 22;

/// Hands out the lines that are not blank, as views into the source, so that each view is a location.
class LineReader {
 public:
  explicit LineReader(std::shared_ptr<const Source> source)
      : source_(std::move(source)), rest_(source_->text) {}

  /// Without the blanks around it. Empty at the end of the file.
  std::string_view next() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\n"), rest_.size()));
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(line.size());
    return line.substr(0, line.find_last_not_of(blanks) + 1);
  }

  [[noreturn]] void fail(std::string_view at, const std::string& message) const {
    throw InputError({source_, static_cast<std::size_t>(at.data() - source_->text.data())}, message);
  }

  std::int32_t number(std::string_view word, std::string_view what) const {
    const std::int32_t value = parse_number<std::int32_t>(word).value_or(-1);
    if (value < 0) {
      fail(word, fmt::format("{} must be a whole number from 0 to {}", what, most_squares));
    }
    return value;
  }

 private:
  std::shared_ptr<const Source> source_;
  std::string_view rest_;
};

Words words_of(std::string_view line) {
  Words words;
  for (std::size_t from = 0; from < line.size();
       from = line.find_first_not_of(blanks, from + words.back().size())) {
    words.push_back(line.substr(from, line.find_first_of(blanks, from) - from));
  }
  return words;
}

bool is_keyword(std::string_view word, std::string_view keyword) {
  return std::ranges::equal(word, keyword, {},
                            [](char letter) { return std::tolower(static_cast<unsigned char>(letter)); });
}

/// Returns a map without squares.
Map read_header(LineReader& reader) {
  Map map;
  std::string_view line = reader.next();
  for (; !is_keyword(line, "map"); line = reader.next()) {
    const Words words = words_of(line);
    if (words.size() == 2 && is_keyword(words[0], "height")) {
      map.height = reader.number(words[1], "the height");
    } else if (words.size() == 2 && is_keyword(words[0], "width")) {
      map.width = reader.number(words[1], "the width");
    } else if (!words.empty() && is_keyword(words[0], "version")) {
      reader.fail(line, "this is a scenario, but the map must come first");
    } else if (words.empty() || !is_keyword(words[0], "type")) {
      reader.fail(line, "expected 'type octile', 'height N', 'width N' or 'map'");
    }
  }
  if (map.width == 0 || map.height == 0) {
    reader.fail(line, "a height and a width of at least 1 must come before 'map'");
  }
  if (map.width > most_squares / map.height) {
    reader.fail(line, fmt::format("a map may have at most {} squares", most_squares));
  }
  return map;
}

void read_row(const LineReader& reader, std::string_view row, Map& map) {
  for (std::size_t column = 0; column < row.size(); ++column) {
    const bool free = free_terrain.find(row[column]) != std::string_view::npos;
    if (!free && blocked_terrain.find(row[column]) == std::string_view::npos) {
      reader.fail(row.substr(column),
                  fmt::format("unknown terrain: a free square is one of '{}', a blocked one of '{}'",
                              free_terrain, blocked_terrain));
    }
    map.free.push_back(free);
  }
  if (std::ssize(row) != map.width) {
    reader.fail(row, fmt::format("the width is {}, but this row has {} squares", map.width, row.size()));
  }
}

/// The starts, or the goals, of the trips so far.
class Ends {
 public:
  Ends(const LineReader& reader, const Map& map, std::string_view name)
      : reader_(reader), map_(map), name_(name) {}

  Square add(std::string_view x, std::string_view y) {
    const Square square{reader_.number(x, "a column"), reader_.number(y, "a row")};
    const std::string subject = fmt::format("the {} {} of agent {}", name_, describe(square), owners_.size());
    if (!map_.is_free(square)) {
      reader_.fail(x, subject + (map_.contains(square) ? " is blocked" : " is outside the map"));
    }
    if (const auto [owner, fresh] = owners_.emplace(square, owners_.size()); !fresh) {
      reader_.fail(x, fmt::format("{} is also that of agent {}", subject, owner->second));
    }
    return square;
  }

 private:
  const LineReader& reader_;
  const Map& map_;
  std::string_view name_;
  std::map<Square, std::size_t> owners_;
};

/// The words of a trip from the map's width on. The name of the map before them may have spaces.
Words trip_fields(const LineReader& reader, std::string_view line, const Map& map) {
  constexpr std::ptrdiff_t count = 7;
  Words words = words_of(line);
  if (std::ssize(words) < count + 2) {
    reader.fail(line,
                "expected 9 fields between tabs or spaces: bucket, map, width, height, start x and y, goal x "
                "and y, length");
  }
  words.erase(words.begin(), words.end() - count);
  const std::int32_t width = reader.number(words[0], "the width");
  const std::int32_t height = reader.number(words[1], "the height");
  if (width != map.width || height != map.height) {
    reader.fail(words[0],
                fmt::format("this is for a map {} wide and {} high, but the map is {} wide and {} high",
                            width, height, map.width, map.height));
  }
  return words;
}

}  // namespace

Map read_map(const std::shared_ptr<const Source>& source) {
  LineReader reader(source);
  Map map = read_header(reader);
  for (std::int32_t rows = 0; rows < map.height; ++rows) {
    const std::string_view row = reader.next();
    if (row.empty()) {
      reader.fail(row, fmt::format("the height is {}, but the map ends after row {}", map.height, rows));
    }
    read_row(reader, row, map);
  }
  if (const std::string_view extra = reader.next(); !extra.empty()) {
    reader.fail(extra, fmt::format("the height is {}, but the map has more rows", map.height));
  }
  return map;
}

Trips read_scenario(const std::shared_ptr<const Source>& source, const Map& map, std::size_t count) {
  LineReader reader(source);
  std::string_view line = reader.next();
  if (!line.empty() && is_keyword(words_of(line).front(), "version")) {
    line = reader.next();
  }
  Ends starts(reader, map, "start");
  Ends goals(reader, map, "goal");
  Trips trips;
  for (; trips.size() < count; line = reader.next()) {
    if (line.empty()) {
      reader.fail(line, fmt::format("--agents is {}, but the scenario has only {}", count, trips.size()));
    }
    const Words fields = trip_fields(reader, line, map);
    trips.push_back({.start = starts.add(fields[2], fields[3]), .goal = goals.add(fields[4], fields[5])});
  }
  return trips;
}

}  // namespace weft::grid
