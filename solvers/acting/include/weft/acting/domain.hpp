#pragma once

// What one robot can do, as operational models (Li, Patra and Nau 2021). docs/acting.md teaches it.
//
// A method must depend on nothing but its arguments and the state, and must change nothing but the state: the
// planner runs it again from its start to get to where the actor is. It must keep no pointer or iterator into
// the state across a `co_await`.

#include <any>
#include <functional>
#include <string_view>

#include <weft/acting/steps.hpp>
#include <weft/core/random.hpp>

namespace weft::acting {

/// Of a command.
struct Outcome {
  bool succeeded = true;
  double cost = 1;  ///< Best given as the time taken: a busy delegate adds the cost of its queue to its own.
  double reward = 0;
};

namespace detail {

/// A domain without the type of its state.
struct Repertoire {
  struct Method {
    std::string name;
    std::function<bool(const std::any& state, const Args&)> applies;
    std::function<std::vector<Value>(const std::any& state, const Args&)> options;
    std::function<Steps(std::any& state, const Args&, const Value& option)> begin;
  };

  struct Entry {
    std::shared_ptr<const Signature> signature;
    std::vector<Method> methods;
    std::function<Outcome(std::any& state, Random&, const Args&)> simulate;
    std::function<void(std::any& state, const std::string& from, const Args&)> hear;
    std::function<void(std::any& state, const std::string& from)> drop;
  };

  /// Throws InputError where the name is taken.
  Entry& declare(std::string name, Kind kind, bool (*fits)(const Args&));
  /// Throws InputError where it is of another domain.
  std::size_t index_of(const Signature* signature) const;
  /// Null where there is none that takes these arguments.
  const Entry* find(std::string_view name, Kind kind, const Args& args) const;

  std::vector<Entry> entries;
  /// In place, since methods hold a reference to the state.
  void (*assign)(std::any& to, const std::any& from) = nullptr;
  std::uint64_t (*hash)(const std::any& state) = nullptr;
};

template <class State>
std::uint64_t hash_of(const State& state) {
  if constexpr (requires { std::hash<State>{}(state); }) {
    return std::hash<State>{}(state);
  } else if constexpr (std::has_unique_object_representations_v<State>) {
    return std::hash<std::string_view>{}({reinterpret_cast<const char*>(&state), sizeof state});
  } else {
    return 0;
  }
}

}  // namespace detail

/// `State` is all that the robot believes: any type that can be copied. A copy of a domain knows the same
/// symbols, and can be given further methods.
template <class State>
class Domain {
 public:
  Domain() {
    repertoire_.assign = [](std::any& to, const std::any& from) { open(to) = open(from); };
    repertoire_.hash = [](const std::any& state) { return detail::hash_of(open(state)); };
  }

  /// `Outcome simulate(State&, Random&, Types...)` is the planner's model of the command.
  template <class... Types>
  Command<Types...> command(const std::string& name, auto simulate) {
    auto& entry = repertoire_.declare(name, detail::Kind::command, detail::fits<Types...>);
    entry.simulate = [simulate](std::any& state, Random& random, const Args& args) -> Outcome {
      return call_with<Types...>(args, simulate, open(state), random);
    };
    return Command<Types...>{entry.signature};
  }

  /// One without methods can still be delegated.
  template <class... Types>
  Task<Types...> task(const std::string& name) {
    return Task<Types...>{repertoire_.declare(name, detail::Kind::task, detail::fits<Types...>).signature};
  }

  /// `Steps body(State&, Types...)` is a way to do the task.
  template <class... Types>
  void method(const Task<Types...>& task, const std::string& name, auto body) {
    add(task, {.name = name, .begin = begin_with<Types...>(std::move(body))});
  }

  /// The same, where `bool applies(const State&, Types...)`.
  template <class... Types>
  void method(const Task<Types...>& task, const std::string& name, auto applies, auto body) {
    add(task, {.name = name,
               .applies = [applies](const std::any& state, const Args& args) -> bool {
                 return call_with<Types...>(args, applies, open(state));
               },
               .begin = begin_with<Types...>(std::move(body))});
  }

  /// One way for each of `options(const State&, Types...)`, which the body takes as a last argument.
  template <class... Types>
  void methods(const Task<Types...>& task, const std::string& name, auto options, auto body) {
    using Option = typename std::invoke_result_t<decltype(options), const State&, Types...>::value_type;
    const auto list = [options](const std::any& state, const Args& args) {
      const auto plain = call_with<Types...>(args, options, open(state));
      std::vector<Value> values;
      values.reserve(plain.size());
      for (const Option& option : plain) {
        values.push_back(detail::to_value(option));
      }
      return values;
    };
    const auto begin = [body](std::any& state, const Args& args, const Value& option) {
      return run(body, state,
                 std::tuple_cat(detail::unpack<Types...>(args),
                                std::tuple<Option>{detail::from_value<Option>(option).value()}));
    };
    add(task, {.name = name, .options = list, .begin = begin});
  }

  /// Local information. Awaiting it tells the others, who each run their own
  /// `hear(State&, const std::string& from, Types...)`.
  template <class... Types>
  News<Types...> news(std::string name, auto hear) {
    return News<Types...>{announcement<Types...>(name, detail::Kind::news, hear).signature};
  }

  /// The same for what a robot is after. `drop(State&, const std::string& from)` runs once it has another
  /// goal, its task has ended, or it has died.
  template <class... Types>
  Goal<Types...> goal(std::string name, auto hear, auto drop) {
    auto& entry = announcement<Types...>(name, detail::Kind::goal, hear);
    entry.drop = [drop](std::any& state, const std::string& from) { drop(open(state), from); };
    return Goal<Types...>{entry.signature};
  }

 private:
  template <class>
  friend class Actor;

  static State& open(std::any& state) { return std::any_cast<State&>(state); }
  static const State& open(const std::any& state) { return std::any_cast<const State&>(state); }

  template <class... Types>
  static auto call_with(const Args& args, const auto& function, auto&... first) {
    return std::apply([&](const Types&... rest) { return function(first..., rest...); },
                      detail::unpack<Types...>(args));
  }

  template <class... Types>
  static Steps run(const auto& body, std::any& state, std::tuple<Types...> args) {
    auto kept = std::make_shared<const std::tuple<Types...>>(std::move(args));
    Steps steps = std::apply([&](const Types&... each) { return body(open(state), each...); }, *kept);
    steps.arguments_ = std::move(kept);
    return steps;
  }

  template <class... Types>
  static auto begin_with(auto body) {
    return [body](std::any& state, const Args& args, const Value& /*option*/) {
      return run(body, state, detail::unpack<Types...>(args));
    };
  }

  void add(const auto& task, detail::Repertoire::Method method) {
    repertoire_.entries[repertoire_.index_of(task.signature())].methods.push_back(std::move(method));
  }

  template <class... Types>
  detail::Repertoire::Entry& announcement(const std::string& name, detail::Kind kind, auto hear) {
    auto& entry = repertoire_.declare(name, kind, detail::fits<Types...>);
    entry.hear = [hear](std::any& state, const std::string& from, const Args& args) {
      call_with<Types...>(args, hear, open(state), from);
    };
    return entry;
  }

  detail::Repertoire repertoire_;
};

}  // namespace weft::acting
