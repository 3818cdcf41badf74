#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdio>
#include <optional>
#include <system_error>

#include <fmt/core.h>

#include <weft/core/source.hpp>

namespace weft {
namespace {

using namespace std::string_view_literals;

constexpr char32_t byte_order_mark = 0xFEFF;
constexpr char32_t zero_width_space = 0x200B;
constexpr char32_t replacement_character = 0xFFFD;
constexpr char32_t last_character = 0x10FFFF;

struct Encoding {
  std::size_t unit_bytes = 1;
  std::endian order = std::endian::little;
};

char32_t unit_at(std::string_view bytes, Encoding encoding) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < encoding.unit_bytes; ++i) {
    const std::size_t index = encoding.order == std::endian::big ? i : encoding.unit_bytes - 1 - i;
    unit = unit << 8U | static_cast<unsigned char>(bytes[index]);
  }
  return unit;
}

/// Every format that Weft reads opens with an ASCII character, so the first unit tells the encoding
/// even where there is no mark.
Encoding detect_encoding(std::string_view bytes) {
  for (const std::size_t unit_bytes : {4U, 2U}) {
    for (const std::endian order : {std::endian::little, std::endian::big}) {
      const Encoding encoding{unit_bytes, order};
      const char32_t first = bytes.size() < unit_bytes ? 0 : unit_at(bytes, encoding);
      if (first == byte_order_mark || (first > 0 && first < 0x80)) {
        return encoding;
      }
    }
  }
  return {};
}

bool is_surrogate(char32_t character) {
  return character >= 0xD800 && character < 0xE000;
}

/// Removes one well-formed character of two to four bytes from the front, if there is one.
std::optional<char32_t> take_utf8_sequence(std::string_view& bytes) {
  const auto lead = static_cast<unsigned char>(bytes.front());
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > bytes.size()) {
    return std::nullopt;
  }
  char32_t character = lead & (0x7FU >> length);
  for (const char byte : bytes.substr(1, length - 1)) {
    const auto trail = static_cast<unsigned char>(byte);
    if ((trail & 0xC0U) != 0x80U) {
      return std::nullopt;
    }
    character = character << 6U | (trail & 0x3FU);
  }
  constexpr std::array<char32_t, 3> least_of_length{0x80, 0x800, 0x10000};
  if (character < least_of_length[length - 2] || character > last_character || is_surrogate(character)) {
    return std::nullopt;
  }
  bytes.remove_prefix(length);
  return character;
}

/// Removes one character from the front of `bytes`, which hold at least one unit.
char32_t take_character(std::string_view& bytes, Encoding encoding) {
  const char32_t unit = unit_at(bytes, encoding);
  if (encoding.unit_bytes == 1 && unit >= 0x80) {
    if (const std::optional<char32_t> character = take_utf8_sequence(bytes)) {
      return *character;
    }
  }
  bytes.remove_prefix(encoding.unit_bytes);
  if (is_surrogate(unit) && unit < 0xDC00 && bytes.size() >= encoding.unit_bytes) {
    const char32_t low = unit_at(bytes, encoding);
    if (is_surrogate(low) && low >= 0xDC00) {
      bytes.remove_prefix(encoding.unit_bytes);
      return 0x10000 + ((unit - 0xD800) << 10U) + (low - 0xDC00);
    }
  }
  return is_surrogate(unit) || unit > last_character ? replacement_character : unit;
}

void append_utf8(std::string& text, char32_t character) {
  if (character < 0x80) {
    text += static_cast<char>(character);
    return;
  }
  unsigned trailing = 1;
  trailing += character >= 0x800 ? 1 : 0;
  trailing += character >= 0x10000 ? 1 : 0;
  text += static_cast<char>(0xFF80U >> trailing | character >> (6 * trailing));
  while (trailing-- > 0) {
    text += static_cast<char>(0x80U | (character >> (6 * trailing) & 0x3FU));
  }
}

/// The non-breaking and typographic spaces that text picks up from web pages and word processors.
bool is_special_space(char32_t character) {
  return character == 0xA0 || (character >= 0x2000 && character <= 0x200A) || character == 0x202F ||
         character == 0x3000;
}

/// Removes from the front of UTF-8 the run of bytes that need no change, which is most often all of them.
std::string_view take_plain_run(std::string_view& bytes) {
  const auto is_plain = [](char byte) { return static_cast<unsigned char>(byte) < 0x80 && byte != '\r'; };
  const std::string_view run{bytes.begin(), std::ranges::find_if_not(bytes, is_plain)};
  bytes.remove_prefix(run.size());
  return run;
}

std::string decode(std::string_view bytes) {
  const Encoding encoding = detect_encoding(bytes);
  std::string text;
  text.reserve(bytes.size() / encoding.unit_bytes);
  char32_t previous = 0;
  while (bytes.size() >= encoding.unit_bytes) {
    const char32_t character = take_character(bytes, encoding);
    const bool ends_crlf = character == '\n' && previous == '\r';
    if (character == '\r') {
      text += '\n';
    } else if (is_special_space(character)) {
      text += ' ';
    } else if (!ends_crlf && character != byte_order_mark && character != zero_width_space) {
      append_utf8(text, character);
    }
    previous = character;
    if (encoding.unit_bytes == 1 && character != '\r') {
      text += take_plain_run(bytes);
    }
  }
  return text;
}

/// DOS tools end a file with Ctrl-Z, and an editor may add a line end after it.
void drop_end_of_file_mark(std::string& text) {
  const std::size_t mark = text.find('\x1A', text.find_last_not_of("\x1A\n \0"sv) + 1);
  if (mark != std::string::npos) {
    text.erase(mark);
  }
}

[[noreturn]] void refuse(std::string_view name, std::string_view cause) {
  throw InputError(fmt::format("cannot read '{}': {}", name, cause));
}

[[noreturn]] void refuse_for_errno(std::string_view name) {
  const int code = errno;
  if (code == ENOENT) {
    refuse(name, "there is no such file");
  }
  refuse(name, code == EISDIR ? "it is a folder, not a file" : std::generic_category().message(code));
}

}  // namespace

std::shared_ptr<const Source> make_source(std::string name, std::string_view bytes) {
  if (bytes.size() > max_source_bytes) {
    refuse(name, fmt::format("it is larger than the limit of {} MiB", max_source_bytes >> 20U));
  }
  std::string text = decode(bytes);
  drop_end_of_file_mark(text);
  if (text.find('\0') != std::string::npos) {
    refuse(name, "it holds binary data, not text");
  }
  return std::make_shared<const Source>(Source{std::move(name), std::move(text)});
}

std::shared_ptr<const Source> read_source(const std::filesystem::path& path) {
  std::string name = path.string();
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file{std::fopen(name.c_str(), "rb")};
  if (!file) {
    refuse_for_errno(name);
  }
  // A pipe has no size to ask for, so read until the end or the limit.
  std::string bytes;
  std::array<char, 16384> block{};
  while (bytes.size() <= max_source_bytes && std::feof(file.get()) == 0) {
    const std::size_t count = std::fread(block.data(), 1, block.size(), file.get());
    if (std::ferror(file.get()) != 0) {
      refuse_for_errno(name);
    }
    bytes.append(block.data(), count);
  }
  return make_source(std::move(name), bytes);
}

}  // namespace weft
