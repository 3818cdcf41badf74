#include "exchange.hpp"

#include <cctype>
#include <charconv>

#include <fmt/core.h>

#include <weft/core/words.hpp>

namespace weft::service {

std::string_view title_of(Code code) {
  static const std::map<Code, std::string_view> titles{
      {Code::bad_request, "Bad Request"},
      {Code::unauthorized, "Unauthorized"},
      {Code::forbidden, "Forbidden"},
      {Code::not_found, "Not Found"},
      {Code::method_not_allowed, "Method Not Allowed"},
      {Code::request_timeout, "Request Timeout"},
      {Code::conflict, "Conflict"},
      {Code::content_too_large, "Content Too Large"},
      {Code::uri_too_long, "URI Too Long"},
      {Code::unsupported_media_type, "Unsupported Media Type"},
      {Code::headers_too_large, "Request Header Fields Too Large"},
      {Code::internal_error, "Internal Server Error"},
      {Code::unavailable, "Service Unavailable"},
      {Code::insufficient_storage, "Insufficient Storage"}};
  return titles.at(code);
}

std::optional<std::string> Call::header(const std::string& name) const {
  const auto found = headers.find(name);
  return found == headers.end() ? std::nullopt : std::optional{found->second};
}

std::optional<std::string> Call::parameter(const std::string& name) const {
  const auto found = query.find(name);
  return found == query.end() ? std::nullopt : std::optional{found->second};
}

std::string encode_segment(std::string_view text) {
  // Clients take "." and ".." for steps of the path.
  const std::string_view marks = text == "." || text == ".." ? "" : "-._~";
  std::string encoded;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if ((byte < 0x80U && std::isalnum(byte) != 0) || marks.find(letter) != std::string_view::npos) {
      encoded += letter;
    } else {
      encoded += fmt::format("%{:02X}", byte);
    }
  }
  return encoded;
}

std::string decode_segment(std::string_view text) {
  std::string decoded;
  for (std::size_t index = 0; index < text.size(); ++index) {
    if (text[index] != '%') {
      decoded += text[index];
      continue;
    }
    const std::string_view digits = text.substr(index + 1, 2);
    std::uint8_t byte = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), byte, 16).ptr - digits.data() != 2) {
      throw Objection(Code::bad_request,
                      "the path has a % without two hexadecimal digits; write %25 for a %");
    }
    decoded += static_cast<char>(byte);
    index += 2;
  }
  return decoded;
}

std::optional<std::uint64_t> whole_number(std::string_view text) {
  return parse_number<std::uint64_t>(text);
}

std::string cited(std::string_view text) {
  constexpr std::size_t most_bytes = 200;
  return in_quotes(text, most_bytes);
}

}  // namespace weft::service
