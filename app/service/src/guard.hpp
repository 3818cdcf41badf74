#pragma once

// Who may call. A browser lets any site send requests to a loopback port, and DNS rebinding lets the site
// read the answers; the Origin and Host headers give both away.

#include <optional>
#include <set>
#include <string>

#include "exchange.hpp"

namespace weft::service {

enum class Access : std::uint8_t { open, token };

class Guard {
 public:
  /// Throws InputError where an allowed host is not a name.
  explicit Guard(const Options& options);

  /// The answer for a call that may not pass.
  std::optional<Reply> check(const Call& call, Access access) const;

 private:
  bool has_token(const Call& call) const;

  std::string token_;
  std::set<std::string> own_hosts_;
  std::set<std::string> allowed_hosts_;
};

}  // namespace weft::service
