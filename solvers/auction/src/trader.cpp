#include <algorithm>

#include <weft/auction/trader.hpp>
#include <weft/core/error.hpp>

#include "amendments.hpp"
#include "negotiator.hpp"
#include "proceedings.hpp"
#include "resale.hpp"

namespace weft::auction {

using messaging::Letter;
using messaging::Millis;

class Trader::State {
 public:
  State(messaging::Link& link, Pricer& pricer, const Patience& patience)
      : link_(link), caller_(link, patience), self_{pricer, memory_, link.name()} {
    caller_.answer_own = [this](const Call& call) { return answer(call); };
    caller_.overhear = [this](const Letter& letter) { overhear(letter); };
    caller_.keep_up = [this] { negotiate(); };
  }

  void hear(const Letter& letter) {
    caller_.take_note(letter);
    if (const auto* call = open<Call>(letter)) {
      follow(letter.from, *call);
    } else {
      overhear(letter);
    }
    negotiate();
  }

  void tick() {
    negotiate();
    if (board && should_take_the_chair()) {
      take_the_chair(*board);
    }
  }

  void convene(const Update& update) {
    if (!board || !board->agendas.contains(self_.name)) {
      throw InputError("'" + self_.name + "' is in no team, and cannot convene one");
    }
    Update with_itself = update;
    if (!update.present.empty()) {
      with_itself.present.insert(self_.name);
    }
    take_the_chair(updated(*board, with_itself));
  }

  std::shared_ptr<const Board> board;
  std::function<void(const Board&)> on_close;

 private:
  void adopt(std::shared_ptr<const Board> later) {
    if (!board || board->edition.mission != later->edition.mission || board->world != later->world) {
      memory_ = {};
    }
    const bool is_news = !board || board->edition != later->edition;
    if (is_news) {
      negotiator_.reset();
      awaited_.reset();
    }
    board = std::move(later);
    last_call_ = link_.now();
    if (is_news && board->is_closed && on_close) {
      on_close(*board);
    }
  }

  void greet(const std::string& to) { link_.send(to, Message{Hello{board ? board->edition.mission : 0}}); }

  void inform(const std::string& to) {
    link_.send(to, Message{Call{.purpose = Call::Purpose::notice, .board = board}});
  }

  void follow(const std::string& from, const Call& call) {
    if (board && call.board->edition < board->edition) {
      if (call.purpose != Call::Purpose::notice && from != board->edition.chair) {
        inform(from);
      }
      return;
    }
    adopt(call.board);
    if (!board->agendas.contains(self_.name)) {
      greet(board->edition.chair);
    } else if (std::ranges::count(call.asked, self_.name) > 0) {
      try {
        reply_to(from, call);
      } catch (const Overtaken& overtaken) {
        adopt(overtaken.call.board);
      }
    }
  }

  void reply_to(const std::string& from, const Call& call) {
    const auto last = last_replies_.find(from);
    if (last == last_replies_.end() || last->second.serial != call.serial ||
        last->second.edition != call.board->edition) {
      std::optional<Reply> reply = answer(call);
      last_call_ = link_.now();
      awaited_ = reply ? std::nullopt : std::optional{call};
      if (!reply) {
        return;
      }
      last_replies_[from] = *std::move(reply);
    }
    link_.send(from, Message{last_replies_[from]});
  }

  /// It goes on after it has answered, since the others may not have heard its last stance.
  void negotiate() {
    if (!negotiator_) {
      return;
    }
    negotiator_->advance();
    if (awaited_ && negotiator_->result()) {
      reply_to(board->edition.chair, Call{*awaited_});
    }
  }

  /// What it does even while it waits for answers of its own.
  void overhear(const Letter& letter) {
    if (const auto* call = open<Call>(letter); call != nullptr && call->purpose == Call::Purpose::bids) {
      follow(letter.from, *call);
    } else if (const auto* stance = open<Stance>(letter); stance != nullptr && negotiator_) {
      negotiator_->hear(letter.from, *stance);
    } else if (open<RollCall>(letter) != nullptr) {
      greet(letter.from);
    } else if (std::any_cast<messaging::Here>(&letter.body) != nullptr && board) {
      inform(letter.from);
      if (negotiator_) {
        negotiator_->forget(letter.from);
      }
    }
  }

  /// Nothing while a consensus is still to come.
  std::optional<Reply> answer(const Call& call) {
    if (call.purpose == Call::Purpose::consensus) {
      Negotiator& negotiator = negotiator_ ? *negotiator_ : negotiator_.emplace(call, self_, caller_);
      if (call.is_overdue) {
        negotiator.break_off();
      }
      negotiator.advance();
      return negotiator.result();
    }
    const Survey survey(*call.board);
    Reckoner reckoner(self_.pricer, memory_, survey, self_.name, call.with_others);
    Reply reply{.edition = call.board->edition, .serial = call.serial, .load = reckoner.load()};
    if (call.purpose == Call::Purpose::bids) {
      reply.bids = bids_on(call, reckoner);
    } else if (call.purpose == Call::Purpose::resale) {
      hold_resale(call, self_, caller_, reply);
    } else if (call.purpose == Call::Purpose::utilities) {
      reply.utilities =
          Holding(reckoner, units_on(survey), call.board->agendas.at(self_.name)).utilities(call.range);
    } else if (call.purpose == Call::Purpose::excuses) {
      for (const Listing& listing : call.listings) {
        if (survey.has(listing.label)) {
          reply.excuses.push_back(self_.pricer.excuse(survey[listing.label].task));
          reply.excuses.back().label = listing.label;
        }
      }
    }
    return reply;
  }

  /// Robots step in one after another, in the order of their names, so that two seldom do at once.
  bool should_take_the_chair() {
    if (!board->agendas.contains(self_.name) || (board->absent.contains(self_.name) && !board->is_closed)) {
      return false;
    }
    const auto has_gone = [this](const auto& entry) { return caller_.gone.contains(entry.first); };
    const auto is_ahead = [&](const auto& entry) { return entry.first < self_.name && !has_gone(entry); };
    const auto has_left_work = [&](const auto& entry) { return has_gone(entry) && !entry.second.empty(); };
    const Patience& patience = caller_.patience();
    const bool is_vacant = board->is_closed ? std::ranges::any_of(board->agendas, has_left_work)
                                            : caller_.gone.contains(board->edition.chair);
    if (!is_vacant) {
      vacant_since_ = link_.now();
    }
    const Millis wait = patience.silence / 4 * std::ranges::count_if(board->agendas, is_ahead);
    return (is_vacant && link_.now() - std::max(vacant_since_, last_call_) > wait) ||
           (!board->is_closed && link_.now() - last_call_ > wait + patience.silence);
  }

  void take_the_chair(Board opening) {
    opening.absent.erase(self_.name);
    Floor floor(caller_, std::move(opening));
    floor.board.edition = {board->edition.mission, board->edition.term + 1, self_.name};
    floor.on_publish = [this](std::shared_ptr<const Board> own) { adopt(std::move(own)); };
    caller_.newcomers.clear();
    try {
      see_through(floor);
    } catch (const Overtaken& overtaken) {
      adopt(overtaken.call.board);
    }
  }

  messaging::Link& link_;
  Caller caller_;
  Memory memory_;
  Bidder self_;
  std::map<std::string, Reply> last_replies_;
  std::optional<Negotiator> negotiator_;
  std::optional<Call> awaited_;  ///< For a consensus.
  Millis last_call_{};
  Millis vacant_since_{};
};

Trader::Trader(messaging::Link& link, Pricer& pricer, const Patience& patience)
    : state_(std::make_unique<State>(link, pricer, patience)) {}

Trader::~Trader() = default;

void Trader::hear(const Letter& letter) {
  state_->hear(letter);
}

void Trader::tick() {
  state_->tick();
}

std::shared_ptr<const Board> Trader::board() const {
  return state_->board;
}

void Trader::convene(const Update& update) {
  state_->convene(update);
}

void Trader::on_close(std::function<void(const Board&)> listener) {
  state_->on_close = std::move(listener);
}

}  // namespace weft::auction
