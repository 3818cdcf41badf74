#include "client.hpp"

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include <fmt/core.h>
#include <mosquitto.h>
#include <poll.h>

#include <weft/core/error.hpp>
#include <weft/wire/wire.hpp>

namespace weft::mqtt {
namespace {

using messaging::Millis;

constexpr int at_least_once = 1;
/// The broker declares a silent client dead after one and a half of these.
constexpr int keep_alive_seconds = 5;
constexpr int poll_millis = 50;
constexpr Millis retry_interval{250};
constexpr Millis longest_goodbye{1000};
constexpr std::size_t most_bytes_waiting = std::size_t{128} << 20U;

std::string explain(int code) {
  return code == MOSQ_ERR_ERRNO ? std::generic_category().message(errno) : mosquitto_strerror(code);
}

void require(int code, std::string_view what) {
  if (code != MOSQ_ERR_SUCCESS) {
    throw InputError(fmt::format("cannot use {}: {}", what, explain(code)));
  }
}

mosquitto* make_handle(const std::string& id, void* owner) {
  static const int started = mosquitto_lib_init();
  require(started, "libmosquitto");
  mosquitto* const handle = mosquitto_new(id.c_str(), true, owner);
  require(handle == nullptr ? MOSQ_ERR_ERRNO : MOSQ_ERR_SUCCESS, "libmosquitto");
  return handle;
}

/// The library takes a refused connection for a TLS handshake that is still going on.
bool is_hung_up(mosquitto* handle) {
  pollfd socket{.fd = mosquitto_socket(handle)};
  return ::poll(&socket, 1, 0) > 0;
}

const char* or_null(const std::filesystem::path& path) {
  return path.empty() ? nullptr : path.c_str();
}

}  // namespace

Client::Client(const Broker& broker, const std::string& id, std::vector<std::string> topics, Will will)
    : host_(broker.host),
      port_(broker.port),
      topics_(std::move(topics)),
      will_(std::move(will)),
      handle_(make_handle(id, this), mosquitto_destroy) {
  mosquitto_threaded_set(handle_.get(), true);
  mosquitto_int_option(handle_.get(), MOSQ_OPT_TCP_NODELAY, 1);
  require(mosquitto_will_set(handle_.get(), will_.topic.c_str(), static_cast<int>(will_.payload.size()),
                             will_.payload.data(), at_least_once, false),
          "that team's name");
  secure(broker);
  set_callbacks();
  thread_ = std::jthread([this](const std::stop_token& stop) { keep_connected(stop); });
}

Client::~Client() {
  publish(will_.topic, will_.payload);
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, longest_goodbye, [this] { return unconfirmed_ <= 0 || !is_online_; });
}

void Client::secure(const Broker& broker) {
  if (!broker.user.empty()) {
    const char* const password = broker.password.empty() ? nullptr : broker.password.c_str();
    require(mosquitto_username_pw_set(handle_.get(), broker.user.c_str(), password), "that user");
  }
  const bool has_files = !broker.ca_file.empty() || !broker.cert_file.empty() || !broker.key_file.empty();
  if (broker.ca_file.empty() && (broker.tls || has_files)) {
    require(mosquitto_int_option(handle_.get(), MOSQ_OPT_TLS_USE_OS_CERTS, 1), "the system's certificates");
  }
  if (has_files) {
    // The library insists on a file or a folder, even beside the system's certificates.
    const char* const folder = broker.ca_file.empty() ? "/etc/ssl/certs" : nullptr;
    // OpenSSL would ask for the passphrase of a key on the terminal, at each reconnection.
    const auto no_passphrase = [](char* /*buffer*/, int /*size*/, int /*writing*/, void* /*handle*/) {
      return 0;
    };
    require(mosquitto_tls_set(handle_.get(), or_null(broker.ca_file), folder, or_null(broker.cert_file),
                              or_null(broker.key_file), no_passphrase),
            "the TLS files");
  }
}

void Client::set_callbacks() {
  mosquitto_connect_callback_set(handle_.get(), [](mosquitto* handle, void* owner, int code) {
    auto& self = *static_cast<Client*>(owner);
    if (code != 0) {
      self.refusal_ = mosquitto_connack_string(code);
      return;
    }
    std::vector<char*> topics;
    std::ranges::transform(self.topics_, std::back_inserter(topics),
                           [](std::string& topic) { return topic.data(); });
    mosquitto_subscribe_multiple(handle, nullptr, static_cast<int>(topics.size()), topics.data(),
                                 at_least_once, 0, nullptr);
  });
  mosquitto_subscribe_callback_set(
      handle_.get(), [](mosquitto* handle, void* owner, int /*id*/, int count, const int* granted) {
        auto& self = *static_cast<Client*>(owner);
        if (std::any_of(granted, granted + count, [](int level) { return level > 2; })) {
          self.refusal_ = "it does not allow a subscription to " + self.topics_.front();
          mosquitto_disconnect(handle);
          return;
        }
        self.is_online_ = true;
        self.post({Event::Kind::online});
      });
  mosquitto_message_callback_set(handle_.get(), [](mosquitto* /*handle*/, void* owner,
                                                   const mosquitto_message* message) {
    // One byte over the limit is enough to have it dropped with a reason.
    const std::size_t size = std::min(static_cast<std::size_t>(message->payloadlen), wire::most_bytes + 1);
    if (!message->retain) {
      static_cast<Client*>(owner)->post(
          {Event::Kind::message,
           size == 0 ? "" : std::string{static_cast<const char*>(message->payload), size}});
    }
  });
  mosquitto_publish_callback_set(handle_.get(), [](mosquitto* /*handle*/, void* owner, int /*id*/) {
    auto& self = *static_cast<Client*>(owner);
    const std::scoped_lock lock(self.mutex_);
    --self.unconfirmed_;
    self.changed_.notify_all();
  });
  mosquitto_log_callback_set(handle_.get(),
                             [](mosquitto* /*handle*/, void* owner, int level, const char* text) {
                               if (std::string& refusal = static_cast<Client*>(owner)->refusal_;
                                   level == MOSQ_LOG_ERR && refusal.empty()) {
                                 refusal = text;
                               }
                             });
}

void Client::keep_connected(const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    int code = mosquitto_connect_async(handle_.get(), host_.c_str(), port_, keep_alive_seconds);
    while (code == MOSQ_ERR_SUCCESS && !stop.stop_requested()) {
      code = mosquitto_loop(handle_.get(), poll_millis, 1);
      if (code == MOSQ_ERR_SUCCESS && !is_online_ && is_hung_up(handle_.get())) {
        code = MOSQ_ERR_CONN_REFUSED;
      }
    }
    if (code == MOSQ_ERR_SUCCESS) {
      mosquitto_disconnect(handle_.get());
      mosquitto_loop(handle_.get(), 0, 1);
      return;
    }
    is_online_ = false;
    post({Event::Kind::offline, refusal_.empty() ? explain(code) : std::exchange(refusal_, {})});
    std::this_thread::sleep_for(retry_interval);
  }
}

void Client::post(Event event) {
  const std::scoped_lock lock(mutex_);
  // The protocols repeat what matters, so a reader who is far behind may lose messages.
  if (event.kind != Event::Kind::message || bytes_waiting_ < most_bytes_waiting) {
    bytes_waiting_ += sizeof(Event) + event.text.size();
    events_.push_back(std::move(event));
  }
  changed_.notify_all();
}

void Client::publish(const std::string& topic, const std::string& payload) {
  if (is_online_ && mosquitto_publish(handle_.get(), nullptr, topic.c_str(), static_cast<int>(payload.size()),
                                      payload.data(), at_least_once, false) == MOSQ_ERR_SUCCESS) {
    const std::scoped_lock lock(mutex_);
    ++unconfirmed_;
  }
}

std::optional<Client::Event> Client::next(Millis patience) {
  std::unique_lock lock(mutex_);
  if (!changed_.wait_for(lock, patience, [this] { return !events_.empty(); })) {
    return std::nullopt;
  }
  Event event = std::move(events_.front());
  events_.pop_front();
  bytes_waiting_ -= sizeof(Event) + event.text.size();
  return event;
}

}  // namespace weft::mqtt
