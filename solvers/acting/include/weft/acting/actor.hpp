#pragma once

// Dec-RAE with D-UPOM (Li, Patra and Nau 2021): one robot that refines its tasks as it goes.
//
// Each task in progress has a stack of methods. Where one fails, another is chosen for its task from the
// state that then holds, and where none is left the failure passes up. With several to choose from, the
// planner plays the rest of the whole stack out against the commands' models, failures and retries included,
// by UCT.
//
// Nothing blocks: commands are polled and answers awaited, so one thread serves all of an actor's tasks and
// its letters. Each request to another robot is repeated until it is answered, and each side drops it once
// the other falls silent.

#include <weft/acting/domain.hpp>
#include <weft/messaging/link.hpp>

namespace weft::acting {

enum class Utility : std::uint8_t {
  efficiency,  ///< 1 over the cost of the whole task, and 0 if it fails.
  reward,      ///< The sum of the rewards, whether or not it fails.
};

struct Options {
  /// For each decision. With 0 the actor is reactive: it takes methods and delegates in the order given,
  std::size_t rollouts = 100;
  bool shuffle = false;  ///< or at random.
  Utility utility = Utility::efficiency;
  /// A search ends sooner after this long, and then no longer follows from the seed. Waits for others come on
  /// top.
  std::optional<std::chrono::microseconds> time_limit;
  std::size_t horizon =
      1000;  ///< A rollout is cut after this many steps, and is less efficient than any that ends.
  double exploration = 1;  ///< UCT's constant, for utilities scaled to lie between 0 and 1.
  std::uint64_t seed = 0;

  /// Delegated tasks wait in a queue while this many tasks are in progress.
  std::size_t capacity = 1;
  /// How often a task may be passed on. It never goes back to a robot that it has come through.
  std::size_t longest_chain = 4;
  /// A task that has waited in a delegate's queue for this long is taken back.
  std::optional<messaging::Millis> longest_wait;
  messaging::Patience patience;

  /// If set, a command that is not bound is carried out by its model, and each unit of cost takes this long.
  std::optional<messaging::Millis> simulate;
  /// Hears of each choice and failure, and of each letter that makes no sense.
  std::function<void(std::string_view)> log;
};

struct Result {
  bool succeeded = false;
  double cost = 0;  ///< Of all commands, also those that failed and those of delegates, as is the reward.
  double reward = 0;
  std::string cause;  ///< Of the last failure.
};

/// A task that an actor has been given. It goes on whether or not this is kept.
struct Assignment {
  std::optional<Result> result;
  /// Set it to end the task. A command that is running ends first.
  bool cancel = false;
};

/// The part of an Actor that does not depend on the type of its state. One thread at a time may use it.
class Agent : public messaging::Peer {
 public:
  Agent(const Agent&) = delete;
  Agent& operator=(const Agent&) = delete;
  ~Agent() override;

  const std::string& name() const;

  /// It goes on in `tick` and `hear`, beside the other tasks. An exception from a method, a model or a
  /// binding fails the task, with that as the cause. Throws InputError where the call is of another domain.
  std::shared_ptr<Assignment> start(Call task);
  /// The same by name. Throws InputError where no task takes these arguments.
  std::shared_ptr<Assignment> start(std::string_view task, Args args);
  /// Starts it, and serves the link until it has ended. This, `hear` and `tick` throw InputError within a
  /// binding.
  Result perform(Call task);

  void hear(const messaging::Letter& letter) override;
  void tick() override;

 protected:
  using Poll = std::function<std::optional<Outcome>(std::any& state)>;

  Agent(messaging::Link& link, detail::Repertoire repertoire, std::any state, Options options);

  std::any& any_state();
  void bind_any(const detail::Signature* command, std::function<Poll(const Args&)> begin);

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

template <class State>
class Actor final : public Agent {
 public:
  /// It keeps a copy of the domain. The link must outlive it.
  Actor(messaging::Link& link, const Domain<State>& domain, State state, Options options = {})
      : Agent(link, domain.repertoire_, std::move(state), std::move(options)) {}

  /// For what the robot senses between commands.
  State& state() { return std::any_cast<State&>(any_state()); }

  /// `begin(Types...)` sets the real command going, and returns a `std::optional<Outcome> poll(State&)`. That
  /// is called until it has an outcome, and puts into the state what has happened.
  template <class... Types>
  void bind(const Command<Types...>& command, auto begin) {
    bind_any(command.signature(), [begin](const Args& args) mutable -> Poll {
      const auto kept = std::make_shared<const std::tuple<Types...>>(detail::unpack<Types...>(args));
      return [kept, poll = std::apply(begin, *kept)](std::any& belief) mutable -> std::optional<Outcome> {
        return poll(std::any_cast<State&>(belief));
      };
    });
  }
};

}  // namespace weft::acting
