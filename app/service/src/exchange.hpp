#pragma once

// An HTTP request and its answer, apart from the library that carries them.

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include <weft/service/service.hpp>

namespace weft::service {

using Clock = Stop::Clock;

inline Clock::time_point later(Clock::time_point from, Seconds span) {
  return from + std::chrono::duration_cast<Clock::duration>(span);
}

enum class Code : std::uint16_t {
  ok = 200,
  created = 201,
  accepted = 202,
  bad_request = 400,
  unauthorized = 401,
  forbidden = 403,
  not_found = 404,
  method_not_allowed = 405,
  request_timeout = 408,
  conflict = 409,
  content_too_large = 413,
  uri_too_long = 414,
  unsupported_media_type = 415,
  headers_too_large = 431,
  internal_error = 500,
  unavailable = 503,
  insufficient_storage = 507,
};

std::string_view title_of(Code code);

struct Call {
  Clock::time_point began;
  std::string method;
  std::string path;  ///< Still URL-encoded.
  std::multimap<std::string, std::string> query;
  std::map<std::string, std::string> headers;  ///< By lower-case name. Repeats are joined with commas.
  std::string local_address;
  std::string body;

  std::optional<std::string> header(const std::string& name) const;
  std::optional<std::string> parameter(const std::string& name) const;
};

struct Reply {
  Code code = Code::ok;
  std::string body;
  std::string content_type = "application/json";
  std::map<std::string, std::string> headers;
  /// For a body without an end: its next piece within about a second, which may be empty. Nothing ends it.
  std::function<std::optional<std::string>()> stream;
};

/// Thrown to answer with a problem object.
class Objection : public std::runtime_error {
 public:
  Objection(Code code, const std::string& detail) : std::runtime_error(detail), code_(code) {}
  Code code() const { return code_; }

 private:
  Code code_;
};

/// What a connection asks. Any thread may call these.
struct Responder {
  /// Before the body is read: an answer for a call that is turned away.
  std::function<std::optional<Reply>(const Call&)> screen;
  std::function<Reply(const Call&)> answer;
};

std::string encode_segment(std::string_view text);
/// Throws Objection where a percent sign lacks its digits.
std::string decode_segment(std::string_view text);

/// Nothing unless the text is all digits, and fits.
std::optional<std::uint64_t> whole_number(std::string_view text);

/// A user's text in quotes for a message, cut short where it is long.
std::string cited(std::string_view text);

}  // namespace weft::service
