// The only file that includes cpp-httplib. The library parses requests and writes answers; its sockets and
// its thread pool are not used, since they have no deadline for a whole request and no limit on its head.

#include "conversation.hpp"

#include <limits>

#include <fmt/core.h>
#include <httplib.h>

#include "answers.hpp"

namespace weft::service {
namespace {

class Wire : public httplib::Stream {
 public:
  explicit Wire(Connection& connection) : connection_(connection) {}

  bool is_readable() const override { return connection_.end() == Connection::End::none; }
  bool is_writable() const override { return !connection_.has_hung_up(); }
  ssize_t read(char* into, size_t size) override {
    return static_cast<ssize_t>(connection_.read({into, size}));
  }
  ssize_t write(const char* bytes, size_t size) override {
    return connection_.write({bytes, size}) ? static_cast<ssize_t>(size) : -1;
  }
  void get_remote_ip_and_port(std::string& /*host*/, int& /*port*/) const override {}
  void get_local_ip_and_port(std::string& /*host*/, int& /*port*/) const override {}
  /// The library asks only to turn away descriptors that are too high for select().
  socket_t socket() const override { return 0; }

 private:
  Connection& connection_;
};

Call call_of(const httplib::Request& request, const Connection& connection) {
  Call call{.began = Clock::now(),
            .method = request.method,
            .path = request.target.substr(0, request.target.find('?')),
            .query = request.params,
            .local_address = connection.local_host()};
  for (const auto& [name, value] : request.headers) {
    std::string& joined = call.headers[fold_case(name)];
    joined += (joined.empty() ? "" : ", ") + value;
  }
  return call;
}

class Conversation : private httplib::Server {
 public:
  Conversation(Connection& connection, const Responder& responder, const Limits& limits)
      : connection_(connection), responder_(responder), limits_(limits) {
    svr_sock_ = 0;  // Without a socket, the library takes itself for stopped and ends each stream.
    set_keep_alive_timeout(static_cast<time_t>(limits.idle.count()));
    set_keep_alive_max_count(std::numeric_limits<int>::max());
    set_pre_routing_handler(
        [this](const auto& /*request*/, auto& response) { return answer_from_head(response); });
    Post("/", [this](const auto& /*request*/, auto& response, const httplib::ContentReader& reader) {
      answer_with_body(reader, response);
    });
    set_error_handler(HandlerWithResponse{[this](const auto& /*request*/, auto& response) {
      if (!turn_.answered) {
        turn_.input_left = true;
        deliver(unreadable_head(response.status), response);
      }
      return HandlerResponse::Handled;
    }});
    set_post_routing_handler([this](const auto& /*request*/, auto& response) { finish_headers(response); });
  }

  void run() {
    Wire wire(connection_);
    bool last = false;
    while (!last && connection_.await_request()) {
      turn_ = {};
      const bool written = process_request(wire, false, last, [this](auto& request) { take_head(request); });
      connection_.set_served(false);
      if (!written || turn_.streaming) {
        return;
      }
      if (turn_.input_left) {
        connection_.linger();
        return;
      }
    }
  }

 private:
  /// One request and its answer.
  struct Turn {
    Call call;
    std::optional<Reply> refusal;
    bool input_left = false;  ///< Some of it is unread, so the next one cannot be found.
    bool answered = false;
    bool streaming = false;
  };

  void take_head(httplib::Request& request) {
    connection_.allow_body();
    turn_.call = call_of(request, connection_);
    turn_.input_left =
        turn_.call.header("transfer-encoding") || turn_.call.header("content-length").value_or("0") != "0";
    turn_.refusal = responder_.screen(turn_.call);
    if (!turn_.refusal) {
      turn_.refusal = check_framing();
    }
    if (turn_.refusal) {
      request.headers.erase("Expect");
    }
    // Keeps the library from routing, from reading forms, from sending parts, and from compressing answers,
    // which at its setting takes seconds for a large plan.
    request.path = std::string{"/"};
    request.ranges.clear();
    request.headers.erase("Content-Type");
    request.headers.erase("Accept-Encoding");
  }

  std::optional<Reply> check_framing() const {
    const std::optional<std::string> length = turn_.call.header("content-length");
    const std::optional<std::string> transfer = turn_.call.header("transfer-encoding");
    if (transfer && (length || fold_case(*transfer) != "chunked")) {
      return problem(Code::bad_request, "Transfer-Encoding must be 'chunked', and without a Content-Length");
    }
    if (length && length->find_first_not_of("0123456789") != std::string::npos) {
      return problem(Code::bad_request, "Content-Length must be one whole number");
    }
    if (length && whole_number(*length).value_or(limits_.body_bytes + 1) > limits_.body_bytes) {
      return too_large();
    }
    const std::string encoding = turn_.call.header("content-encoding").value_or("identity");
    if (encoding != "identity" && encoding != "gzip" && encoding != "deflate" && encoding != "br") {
      return problem(Code::unsupported_media_type, "Content-Encoding must be gzip, deflate or br");
    }
    return std::nullopt;
  }

  HandlerResponse answer_from_head(httplib::Response& response) {
    if (turn_.refusal) {
      deliver(std::move(*turn_.refusal), response);
    } else if (turn_.call.method == "POST" && turn_.input_left) {
      return HandlerResponse::Unhandled;
    } else {
      answer(response);
    }
    return HandlerResponse::Handled;
  }

  void answer_with_body(const httplib::ContentReader& reader, httplib::Response& response) {
    std::string& body = turn_.call.body;
    const bool whole = reader([&](const char* bytes, std::size_t size) {
      return body.append(bytes, size).size() <= limits_.body_bytes;
    });
    if (whole && connection_.end() == Connection::End::none) {
      turn_.input_left = false;
      answer(response);
    } else if (body.size() > limits_.body_bytes || connection_.end() == Connection::End::too_long) {
      deliver(too_large(), response);
    } else if (connection_.end() == Connection::End::too_slow) {
      deliver(too_slow(), response);
    } else {
      deliver(problem(Code::bad_request, "the body is cut short, or not encoded as its headers say"),
              response);
    }
  }

  void answer(httplib::Response& response) {
    connection_.set_served(true);
    Reply reply = responder_.answer(turn_.call);
    connection_.set_served(reply.stream != nullptr);
    turn_.call = {};
    deliver(std::move(reply), response);
  }

  void deliver(Reply reply, httplib::Response& response) {
    turn_.answered = true;
    response.status = static_cast<int>(reply.code);
    response.headers.insert(reply.headers.begin(), reply.headers.end());
    if (!reply.stream) {
      response.body = std::move(reply.body);
      response.set_header("Content-Type", reply.content_type);
      return;
    }
    turn_.streaming = true;
    response.set_chunked_content_provider(
        reply.content_type,
        [next = std::move(reply.stream)](std::size_t /*offset*/, httplib::DataSink& sink) {
          const std::optional<std::string> piece = next();
          if (!piece) {
            sink.done();
            return true;
          }
          return piece->empty() ? sink.is_writable() : sink.write(piece->data(), piece->size());
        });
  }

  void finish_headers(httplib::Response& response) const {
    response.headers.erase("Accept-Ranges");
    if (turn_.input_left || turn_.streaming) {
      response.headers.erase("Keep-Alive");
      response.headers.erase("Connection");
      response.set_header("Connection", "close");
    }
    response.set_header("Cache-Control", "no-store");
    response.set_header("Content-Security-Policy", "frame-ancestors 'none'");
    response.set_header("Cross-Origin-Resource-Policy", "same-origin");
    response.set_header("X-Content-Type-Options", "nosniff");
  }

  Reply unreadable_head(int status) const {
    if (connection_.end() == Connection::End::too_slow) {
      return too_slow();
    }
    if (status == static_cast<int>(Code::uri_too_long)) {
      return problem(Code::uri_too_long, fmt::format("the request line is over the limit of {} bytes",
                                                     CPPHTTPLIB_REQUEST_URI_MAX_LENGTH));
    }
    if (connection_.end() == Connection::End::too_long) {
      return problem(Code::headers_too_large,
                     fmt::format("the headers are over the limit of {} bytes", limits_.head_bytes));
    }
    if (status == static_cast<int>(Code::internal_error)) {
      return problem(Code::internal_error, "the request could not be handled");
    }
    return problem(Code::bad_request,
                   fmt::format("this is not well-formed HTTP/1.1, or a header is over the limit of {} bytes",
                               CPPHTTPLIB_HEADER_MAX_LENGTH));
  }

  Reply too_large() const {
    return problem(Code::content_too_large,
                   fmt::format("the body is over the limit of {:g} MiB",
                               static_cast<double>(limits_.body_bytes) / (1U << 20U)));
  }

  Reply too_slow() const {
    return problem(Code::request_timeout,
                   fmt::format("the request did not arrive within {:g} s", limits_.reading.count()));
  }

  Connection& connection_;
  const Responder& responder_;
  const Limits& limits_;
  Turn turn_;
};

}  // namespace

void converse(Connection& connection, const Responder& responder, const Limits& limits) {
  Conversation(connection, responder, limits).run();
}

}  // namespace weft::service
