#pragma once

#include <mutex>
#include <optional>

#include "desk.hpp"
#include "exchange.hpp"
#include "improver.hpp"

namespace weft::service {

/// What each route does. Any thread may call these. They throw Objection, and whatever the desk throws.
class Api {
 public:
  Api(Desk& desk, Improver& improver, Feed& feed, Metrics& metrics, bool simulated)
      : desk_(desk), improver_(improver), feed_(feed), metrics_(metrics), simulated_(simulated) {}

  Reply submit(const Call& call);
  Reply quote(const Call& call);
  Reply list(const Call& call);
  Reply show(const Call& call);
  Reply cancel(const Call& call);
  Reply plan(const Call& call);
  Reply dispatch(const Call& call);
  Reply report(const Call& call);
  Reply stream(const Call& call);
  Reply view(const Call& call);
  Reply metrics(const Call& call);

 private:
  enum class Intent : std::uint8_t { submit, quote };

  Reply offer(const Call& call, Intent intent);

  Desk& desk_;
  Improver& improver_;
  Feed& feed_;
  Metrics& metrics_;
  bool simulated_;

  /// All pages share the view of one version.
  std::mutex view_mutex_;
  std::optional<std::uint64_t> view_version_;
  std::string view_;
  /// The whole past can be large, so only one copy is made at a time.
  FairMutex history_mutex_;
};

/// The path of a request is this and its id.
inline constexpr std::string_view request_folder = "/v1/requests/";

}  // namespace weft::service
