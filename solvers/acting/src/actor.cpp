#include <cmath>

#include <weft/acting/actor.hpp>
#include <weft/core/error.hpp>

#include "desk.hpp"

namespace weft::acting {

class Agent::Parts {
 public:
  Parts(messaging::Link& link, Repertoire repertoire, std::any state, Options options)
      : self{link, std::move(repertoire), std::move(state), std::move(options)} {}

  void open(const messaging::Letter& letter) {
    self.office.take_note(letter);
    if (const auto* message = std::any_cast<Message>(&letter.body)) {
      std::visit([&](const auto& body) { hear(letter.from, body); }, *message);
    } else if (std::any_cast<messaging::Gone>(&letter.body) != nullptr) {
      desk.cancel_all_of(letter.from);
      self.bulletin.drop_goal_of(letter.from);
    }
  }

  void serve(const auto& work) {
    refuse_reentry();
    is_serving_ = true;
    const std::unique_ptr<bool, void (*)(bool*)> release(&is_serving_, [](bool* flag) { *flag = false; });
    self.office.wind_the_clock();
    work();
    desk.advance();
  }

  void refuse_reentry() const {
    if (is_serving_) {
      throw InputError(
          "an actor cannot wait within one of its own commands; make that a subtask, or use start");
    }
  }

  Self self;
  Desk desk{self};

 private:
  void hear(const std::string& /*from*/, const Information& news) { self.bulletin.hear(news); }
  void hear(const std::string& from, const Intention& intention) {
    self.bulletin.hear(from, intention, self.office.now());
  }
  void hear(const std::string& from, const Request& request) { desk.hear(from, request); }
  void hear(const std::string& from, const Withdrawal& withdrawal) { desk.hear(from, withdrawal); }
  void hear(const std::string& from, const Pending& pending) { self.office.hear(from, pending); }
  void hear(const std::string& from, const Account& account) { self.office.hear(from, account); }

  bool is_serving_ = false;
};

Agent::Agent(messaging::Link& link, Repertoire repertoire, std::any state, Options options) {
  if (options.capacity == 0 || options.horizon == 0 || !std::isfinite(options.exploration) ||
      options.exploration < 0) {
    throw InputError(
        "an actor needs a capacity and a horizon of at least 1, and an exploration of at least 0");
  }
  parts_ = std::make_unique<Parts>(link, std::move(repertoire), std::move(state), std::move(options));
}

Agent::~Agent() = default;

const std::string& Agent::name() const {
  return parts_->self.link.name();
}

std::any& Agent::any_state() {
  return parts_->self.state;
}

void Agent::bind_any(const detail::Signature* command, std::function<Poll(const Args&)> begin) {
  parts_->self.repertoire.index_of(command);
  parts_->self.bindings[command] = std::move(begin);
}

std::shared_ptr<Assignment> Agent::start(Call task) {
  return parts_->desk.start(std::move(task));
}

std::shared_ptr<Assignment> Agent::start(std::string_view task, Args args) {
  const Repertoire::Entry* entry = parts_->self.repertoire.find(task, detail::Kind::task, args);
  if (entry == nullptr) {
    throw InputError(name() + " knows no task " + describe(std::string{task}, args));
  }
  return start({entry->signature.get(), std::move(args)});
}

Result Agent::perform(Call task) {
  parts_->refuse_reentry();
  const std::shared_ptr<Assignment> assignment = start(std::move(task));
  for (tick(); !assignment->result; tick()) {
    if (const std::optional<messaging::Letter> letter = parts_->self.link.receive(messaging::tick_interval)) {
      hear(*letter);
    }
  }
  return *assignment->result;
}

void Agent::hear(const messaging::Letter& letter) {
  parts_->serve([&] {
    try {
      parts_->open(letter);
    } catch (const messaging::Closed&) {
      throw;
    } catch (const std::exception& error) {
      parts_->self.log("dropped a letter from " + letter.from + ": " + error.what());
    }
  });
}

void Agent::tick() {
  Self& self = parts_->self;
  parts_->serve([&] {
    self.office.tick();
    self.bulletin.drop_goals_older_than(self.office.now() - self.options.patience.silence);
  });
}

}  // namespace weft::acting
