#include "guard.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <weft/core/source.hpp>

#include "answers.hpp"

namespace weft::service {
namespace {

/// In lower case, without the port and the brackets. A tunnel or a container may change the port.
std::string host_name(std::string_view authority) {
  const std::size_t colon = authority.rfind(':');
  const bool is_bare_ipv6 = authority.find(':') != colon && !authority.starts_with('[');
  if (colon != std::string_view::npos && !is_bare_ipv6 && whole_number(authority.substr(colon + 1))) {
    authority = authority.substr(0, colon);
  }
  if (authority.starts_with('[') && authority.ends_with(']')) {
    authority = authority.substr(1, authority.size() - 2);
  }
  return fold_case(authority);
}

/// Its time depends on the length of the guess alone.
bool matches_secret(std::string_view guess, std::string_view secret) {
  volatile std::size_t difference = guess.size() ^ secret.size();
  for (std::size_t index = 0; index < guess.size(); ++index) {
    difference = difference | static_cast<unsigned char>(guess[index] ^ secret[index % secret.size()]);
  }
  return difference == 0;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view space = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(space), text.size()));
  return text.substr(0, text.find_last_not_of(space) + 1);
}

}  // namespace

std::string read_token(const std::filesystem::path& file) {
  constexpr std::size_t most_bytes = 4096;
  std::string token{trimmed(read_source(file)->text)};
  if (token.empty()) {
    throw InputError(fmt::format("the token file '{}' is empty", file.string()));
  }
  // cpp-httplib decodes percent signs in headers, so that such a token would never match.
  const auto unfit = [](char letter) { return letter <= ' ' || letter > '~' || letter == '%'; };
  if (token.size() > most_bytes || std::ranges::any_of(token, unfit)) {
    throw InputError(fmt::format("the token in '{}' must be one word of up to {} ASCII characters, without %",
                                 file.string(), most_bytes));
  }
  return token;
}

Guard::Guard(const Options& options)
    : token_(options.token), own_hosts_{"localhost", "127.0.0.1", "::1", fold_case(options.host)} {
  for (const std::string& host : options.allowed_hosts) {
    const std::string name = host_name(host);
    if (name.empty() ||
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789.-_:") != std::string::npos) {
      throw InputError(fmt::format("the allowed host {} is not a name such as cell.example", cited(host)));
    }
    allowed_hosts_.insert(name);
  }
}

std::optional<Reply> Guard::check(const Call& call, Access access) const {
  const std::string host = fold_case(call.header("host").value_or(""));
  const std::string name = host_name(host);
  const bool allowed = allowed_hosts_.contains(name);
  if (name.empty() || !(allowed || own_hosts_.contains(name) || name == call.local_address)) {
    return problem(Code::forbidden,
                   fmt::format("the Host {} is not this service's; --allow-host adds a name", cited(host)));
  }
  // An allowed name may belong to a proxy that adds TLS.
  const std::string origin = fold_case(call.header("origin").value_or("http://" + host));
  if (origin != "http://" + host && !(allowed && origin == "https://" + host)) {
    return problem(Code::forbidden, fmt::format("the Origin {} is not this service's", cited(origin)));
  }
  const std::string site = call.header("sec-fetch-site").value_or("none");
  if (call.method != "GET" && call.method != "HEAD" && site != "none" && site != "same-origin") {
    return problem(Code::forbidden, "a page of another site may change nothing here");
  }
  if (access == Access::token && !token_.empty() && !has_token(call)) {
    Reply reply =
        problem(Code::unauthorized, "this needs the service's token, as 'Authorization: Bearer TOKEN'");
    reply.headers["WWW-Authenticate"] = "Bearer";
    return reply;
  }
  return std::nullopt;
}

bool Guard::has_token(const Call& call) const {
  constexpr std::string_view scheme = "bearer ";
  const std::string given = call.header("authorization").value_or("");
  return fold_case(given.substr(0, scheme.size())) == scheme &&
         matches_secret(trimmed(std::string_view{given}.substr(scheme.size())), token_);
}

}  // namespace weft::service
