#include <algorithm>
#include <deque>
#include <map>
#include <ranges>
#include <utility>

#include <weft/core/error.hpp>
#include <weft/core/random.hpp>
#include <weft/messaging/local_network.hpp>

namespace weft::messaging {

namespace {

/// Raises a flag for as long as it lives, so that a peer that throws is heard from again.
class Raised {
 public:
  explicit Raised(bool& flag) : flag_(flag), before_(std::exchange(flag, true)) {}
  Raised(const Raised&) = delete;
  Raised& operator=(const Raised&) = delete;
  ~Raised() { flag_ = before_; }

 private:
  bool& flag_;
  bool before_;
};

}  // namespace

class LocalNetwork::State {
 public:
  struct Seat final : Link {
    Seat(State& owner, std::string own_name) : network(owner), label(std::move(own_name)) {}

    const std::string& name() const override { return label; }
    void send(const std::string& to, std::any body) override { network.send(*this, to, body); }
    std::optional<Letter> receive(Millis patience) override { return network.receive(*this, patience); }
    Millis now() const override { return network.now_; }

    State& network;
    std::string label;
    Peer* peer = nullptr;
    std::deque<Letter> inbox;
    bool is_busy = false;
    bool is_alive = true;
  };

  struct Doom {
    std::string name;
    Death death;
  };

  explicit State(const Faults& faults) : faults_(faults), random_(faults.seed) {}

  Seat* find(const std::string& name) {
    const auto found =
        std::ranges::find_if(seats_, [&](const Seat& seat) { return seat.is_alive && seat.label == name; });
    return found == seats_.end() ? nullptr : &*found;
  }

  Seat& add(const std::string& name) { return seats_.emplace_back(*this, name); }
  std::size_t letters() const { return letters_; }

  void doom(Doom doom, std::size_t after_letters) {
    dooms_.emplace(letters_ + after_letters, std::move(doom));
    carry_out_dooms();
  }

  void run_for(Millis time) {
    for (const Millis until = now_ + time; step(until);) {
    }
  }

 private:
  struct Delivery {
    Seat* to;
    Letter letter;
  };

  void carry_out_dooms() {
    for (; !dooms_.empty() && dooms_.begin()->first <= letters_; dooms_.erase(dooms_.begin())) {
      const auto& [name, death] = dooms_.begin()->second;
      Seat* const victim = find(name);
      if (victim == nullptr) {
        continue;
      }
      victim->is_alive = false;
      for (Seat& seat : seats_) {
        if (death == Death::announced) {
          under_way_.emplace(now_ + faults_.delay, Delivery{&seat, {name, Gone{}}});
        }
      }
    }
  }

  void send(const Seat& from, const std::string& to, const std::any& body) {
    if (!from.is_alive) {
      throw Closed();
    }
    for (Seat& seat : seats_) {
      if (&seat == &from || !seat.is_alive || !(to.empty() || to == seat.label) ||
          random_.fraction() < faults_.loss) {
        continue;
      }
      for (int copies = random_.fraction() < faults_.repeat ? 2 : 1; copies > 0; --copies) {
        const Millis delay{random_.below(static_cast<std::size_t>(faults_.delay.count()) + 1)};
        under_way_.emplace(now_ + delay, Delivery{&seat, {from.label, body}});
      }
    }
    ++letters_;
    carry_out_dooms();
  }

  std::optional<Letter> receive(Seat& seat, Millis patience) {
    const Raised busy(seat.is_busy);
    for (const Millis until = now_ + patience; seat.is_alive && seat.inbox.empty() && step(until);) {
    }
    if (!seat.is_alive) {
      throw Closed();
    }
    if (seat.inbox.empty()) {
      return std::nullopt;
    }
    Letter letter = std::move(seat.inbox.front());
    seat.inbox.pop_front();
    return letter;
  }

  /// Returns false once the clock has come to `until`, with nothing left to do before.
  bool step(Millis until) {
    const Millis next_letter = under_way_.empty() ? Millis::max() : under_way_.begin()->first;
    if (std::min(next_letter, next_tick_) > until) {
      now_ = std::max(now_, until);
      return false;
    }
    now_ = std::max(now_, std::min(next_letter, next_tick_));
    if (next_letter <= next_tick_) {
      Delivery delivery = std::move(under_way_.extract(under_way_.begin()).mapped());
      delivery.to->inbox.push_back(std::move(delivery.letter));
      wake(*delivery.to, false);
      return true;
    }
    next_tick_ = now_ + tick_interval;
    // A peer may let another one join.
    for (const std::size_t index : std::views::iota(std::size_t{0}, seats_.size())) {
      wake(seats_[index], true);
    }
    return true;
  }

  static void wake(Seat& seat, bool with_tick) {
    if (seat.peer == nullptr || seat.is_busy || !seat.is_alive) {
      return;
    }
    const Raised busy(seat.is_busy);
    try {
      while (!seat.inbox.empty() && seat.is_alive) {
        const Letter letter = std::move(seat.inbox.front());
        seat.inbox.pop_front();
        seat.peer->hear(letter);
      }
      if (with_tick) {
        seat.peer->tick();
      }
    } catch (const Closed&) {
      seat.inbox.clear();
    }
  }

  Faults faults_;
  Random random_;
  std::deque<Seat> seats_;
  std::multimap<Millis, Delivery> under_way_;
  std::multimap<std::size_t, Doom> dooms_;
  Millis now_{};
  Millis next_tick_ = tick_interval;
  std::size_t letters_ = 0;
};

LocalNetwork::LocalNetwork(const Faults& faults) : state_(std::make_unique<State>(faults)) {}
LocalNetwork::~LocalNetwork() = default;

Link& LocalNetwork::join(const std::string& name) {
  if (name.empty() || is_alive(name)) {
    throw InputError("a member of a team needs a name of its own, and '" + name + "' is none");
  }
  return state_->add(name);
}

void LocalNetwork::seat(Link& link, Peer& peer) {
  State::Seat* const seat = state_->find(link.name());
  if (seat == nullptr) {
    throw InputError("'" + link.name() + "' is no live member of this network");
  }
  seat->peer = &peer;
}

void LocalNetwork::kill(const std::string& name, Death death, std::size_t after_letters) {
  state_->doom({name, death}, after_letters);
}

bool LocalNetwork::is_alive(const std::string& name) const {
  return state_->find(name) != nullptr;
}

void LocalNetwork::run_for(Millis time) {
  state_->run_for(time);
}

std::size_t LocalNetwork::letters_sent() const {
  return state_->letters();
}

}  // namespace weft::messaging
