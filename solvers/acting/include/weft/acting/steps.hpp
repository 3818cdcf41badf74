#pragma once

// What a method is made of. It is a coroutine, and each `co_await` hands one call to whoever runs it: the
// actor, or a rollout of its planner. Where that call fails, the method ends there.

#include <coroutine>
#include <exception>
#include <memory>

#include <weft/acting/value.hpp>

namespace weft::acting {

namespace detail {

enum class Kind : std::uint8_t { task, command, news, goal };

struct Signature {
  std::string name;
  Kind kind = Kind::task;
  std::size_t index = 0;  ///< In its domain.
  bool (*fits)(const Args&) = nullptr;
};

}  // namespace detail

class Stack;

/// A task, command or announcement with its arguments. It must not outlive its domain and that one's actors.
class Call {
 public:
  Call() = default;
  Call(const detail::Signature* signature, Args args) : signature_(signature), args_(std::move(args)) {}

  /// Delegates the task to one of these, and to the next if that one fails.
  [[nodiscard]] Call by(std::vector<std::string> candidates) &&;
  [[nodiscard]] Call by(std::string agent) &&;
  /// Fails only once it has failed this often.
  [[nodiscard]] Call tries(std::size_t count) &&;
  /// The method goes on after a failure, and `co_await` says whether the call succeeded.
  [[nodiscard]] Call may_fail() &&;

  const std::string& name() const { return signature_->name; }
  const Args& args() const { return args_; }

 private:
  friend class Stack;

  const detail::Signature* signature_ = nullptr;  ///< Null for `fail`, whose argument is the cause.
  Args args_;
  std::vector<std::string> candidates_;
  std::size_t tries_ = 1;
  bool is_delegated_ = false;
  bool may_fail_ = false;
};

/// `co_await fail("the door is locked")` ends a method as failed.
[[nodiscard]] Call fail(std::string cause);

/// "clean(3, kitchen)"
std::string describe(const std::string& name, const Args& args);

/// What a domain returns for each name that it declares. Calling it makes a Call.
template <detail::Kind kind, class... Types>
class Symbol {
 public:
  Symbol() = default;
  explicit Symbol(std::shared_ptr<const detail::Signature> signature) : signature_(std::move(signature)) {}

  [[nodiscard]] Call operator()(const Types&... args) const {
    Args values;
    values.reserve(sizeof...(Types));
    (values.push_back(detail::to_value(args)), ...);
    return {signature_.get(), std::move(values)};
  }

  const detail::Signature* signature() const { return signature_.get(); }

 private:
  std::shared_ptr<const detail::Signature> signature_;
};

template <class... Types>
using Task = Symbol<detail::Kind::task, Types...>;
template <class... Types>
using Command = Symbol<detail::Kind::command, Types...>;
template <class... Types>
using News = Symbol<detail::Kind::news, Types...>;
template <class... Types>
using Goal = Symbol<detail::Kind::goal, Types...>;

/// The return type of a method.
class Steps {
 public:
  struct Promise {
    struct Pause : std::suspend_always {
      bool await_resume() const { return promise->has_succeeded; }

      const Promise* promise;
    };

    Steps get_return_object() { return Steps{std::coroutine_handle<Promise>::from_promise(*this)}; }
    // NOLINTBEGIN(readability-convert-member-functions-to-static): the language calls them on the promise.
    std::suspend_always initial_suspend() { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    // NOLINTEND(readability-convert-member-functions-to-static)
    void return_void() {}
    void unhandled_exception() { error = std::current_exception(); }
    Pause await_transform(Call&& call) {
      *next = std::move(call);
      return {{}, this};
    }

    Call* next = nullptr;
    bool has_succeeded = true;
    std::exception_ptr error;
  };
  using promise_type = Promise;

  Steps() = default;
  Steps(Steps&& other) noexcept { *this = std::move(other); }
  Steps& operator=(Steps&& other) noexcept {
    std::swap(handle_, other.handle_);
    std::swap(arguments_, other.arguments_);
    return *this;
  }
  ~Steps() {
    if (handle_) {
      handle_.destroy();
    }
  }

 private:
  friend class Stack;
  template <class State>
  friend class Domain;

  explicit Steps(std::coroutine_handle<Promise> handle) : handle_(handle) {}

  std::coroutine_handle<Promise> handle_;
  std::shared_ptr<const void> arguments_;  ///< For a method that takes them by reference.
};

}  // namespace weft::acting
