#include "routes.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <weft/page/page.hpp>

#include "answers.hpp"

namespace weft::service {
namespace {

constexpr std::string_view openapi_text =
#include "openapi.json.inc"
    ;

struct Route {
  std::string_view method;
  std::string_view pattern;
  std::function<Reply(Api&, const Call&)> handler;
  std::vector<std::string_view> parameters;
  Access access = Access::token;

  std::string name() const { return fmt::format("{} {}", method, pattern); }

  bool has_path(std::string_view path) const {
    return pattern.ends_with("{id}") ? path.starts_with(request_folder) : path == pattern;
  }
};

auto constant(std::string body, std::string content_type) {
  return [reply = Reply{Code::ok, std::move(body), std::move(content_type)}](
             Api& /*api*/, const Call& /*call*/) { return reply; };
}

const std::vector<Route>& routes() {
  static const std::vector<Route> table{
      {"POST", "/v1/requests", &Api::submit},
      {"GET", "/v1/requests", &Api::list, {"status", "after", "limit"}},
      {"GET", "/v1/requests/{id}", &Api::show},
      {"DELETE", "/v1/requests/{id}", &Api::cancel},
      {"POST", "/v1/quotes", &Api::quote},
      {"GET", "/v1/plan", &Api::plan, {"format", "past"}},
      {"GET", "/v1/dispatch", &Api::dispatch},
      {"POST", "/v1/events", &Api::report},
      {"GET", "/v1/stream", &Api::stream},
      {"GET", "/v1/view", &Api::view},
      {"GET", "/metrics", &Api::metrics},
      {"GET", "/openapi.json", constant(std::string{openapi_text}, "application/json")},
      {"GET", "/healthz", constant("{\"status\":\"ok\"}\n", "application/json"), {}, Access::open},
      {"GET", "/", constant(page::write_live_page(), "text/html; charset=utf-8"), {}, Access::open},
  };
  return table;
}

const Route* find_route(const Call& call) {
  const std::string_view method = call.method == "HEAD" ? "GET" : std::string_view{call.method};
  const auto found = std::ranges::find_if(
      routes(), [&](const Route& route) { return route.method == method && route.has_path(call.path); });
  return found == routes().end() ? nullptr : &*found;
}

Reply no_route(const Call& call) {
  std::vector<std::string_view> methods;
  for (const Route& route : routes()) {
    if (route.has_path(call.path)) {
      methods.push_back(route.method);
    }
  }
  if (methods.empty()) {
    return problem(Code::not_found,
                   fmt::format("there is no route {}; /openapi.json lists them", cited(call.path)));
  }
  const std::string allowed = fmt::format("{}", fmt::join(methods, ", "));
  Reply reply = problem(Code::method_not_allowed, fmt::format("{} takes only {}", cited(call.path), allowed));
  reply.headers["Allow"] = allowed;
  return reply;
}

void check_parameters(const Route& route, const Call& call) {
  for (const auto& [name, value] : call.query) {
    if (std::ranges::find(route.parameters, name) == route.parameters.end()) {
      throw Objection(Code::bad_request, fmt::format("{} has no parameter {}", route.name(), cited(name)));
    }
    if (call.query.count(name) > 1) {
      throw Objection(Code::bad_request, fmt::format("{}: this parameter is given twice", name));
    }
  }
}

Reply follow(const Route& route, Api& api, const Call& call, io::Log& log) {
  const auto failure = [&](Code code, const std::string& detail) {
    log.write(fmt::format("error: {}: {}", route.name(), detail));
    return problem(code, detail);
  };
  try {
    // Browsers and monitors add parameters of their own to the other routes.
    if (route.pattern.starts_with("/v1/")) {
      check_parameters(route, call);
    }
    return route.handler(api, call);
  } catch (const Objection& objection) {
    return problem(objection.code(), objection.what());
  } catch (const InputError& error) {
    return problem(Code::bad_request, error.diagnostic().message);
  } catch (const Stopped& stopped) {
    return problem(Code::unavailable, stopped.what());
  } catch (const store::StoreError& error) {
    return failure(Code::insufficient_storage, fmt::format("nothing has changed: {}", error.what()));
  } catch (const std::bad_alloc&) {
    return failure(Code::unavailable, "out of memory");
  } catch (const std::exception& error) {
    return failure(Code::internal_error, fmt::format("a fault in Weft: {}", error.what()));
  }
}

void count(Metrics& metrics, const Route* route, const Call& call, const Reply& reply) {
  metrics.count_call(route != nullptr ? route->name() : "other", reply.code, Clock::now() - call.began);
}

}  // namespace

Responder make_responder(Api& api, const Guard& guard, Metrics& metrics, io::Log& log) {
  const auto screen = [&](const Call& call) {
    const Route* const route = find_route(call);
    std::optional<Reply> refusal = guard.check(call, route != nullptr ? route->access : Access::token);
    if (refusal) {
      count(metrics, route, call, *refusal);
    }
    return refusal;
  };
  const auto answer = [&](const Call& call) {
    const Route* const route = find_route(call);
    Reply reply = route != nullptr ? follow(*route, api, call, log) : no_route(call);
    count(metrics, route, call, reply);
    return reply;
  };
  return {screen, answer};
}

std::vector<std::string> route_names() {
  std::vector<std::string> names;
  std::ranges::transform(routes(), std::back_inserter(names), &Route::name);
  return names;
}

}  // namespace weft::service
