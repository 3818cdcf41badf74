#pragma once

// The work of an actor: its own tasks, and what others have asked of it. Each request is taken on once,
// however often it comes.

#include <deque>
#include <list>

#include "pursuit.hpp"

namespace weft::acting {

class Desk {
 public:
  explicit Desk(Self& self) : self_(self) {}

  std::shared_ptr<Assignment> start(Call task);
  void hear(const std::string& from, const Request& request);
  void hear(const std::string& from, const Withdrawal& withdrawal);
  void cancel_all_of(const std::string& client);
  void advance();

 private:
  struct Client {
    std::string name;  ///< Empty for the actor's own tasks.
    Serial ticket = 0;

    friend auto operator<=>(const Client&, const Client&) = default;
  };
  enum class Stage : std::uint8_t { to_estimate, queued, running };
  struct Item {
    Item(Self& self, Call task, std::vector<std::string> chain)
        : pursuit(self, std::move(task), std::move(chain)) {}

    Pursuit pursuit;
    Client client;
    Stage stage = Stage::running;
    messaging::Millis last_asked{};
  };

  Item* find(const Client& client);
  /// The reason, where it does not take the request on.
  std::optional<std::string> admit(const Client& client, const Request& request);
  void answer(const Client& client, Account account);
  /// Returns whether the item is over.
  bool attend_to(Item& item);
  bool estimate(Item& item);
  bool has_room() const;
  /// Returns false where the request is new.
  bool reply_again(const Client& client);
  std::vector<std::string> awaits(const Item& item) const;
  void publish_the_goal();

  Self& self_;
  std::list<Item> items_;
  Intention published_;
  messaging::Millis published_at_{};
  std::map<Client, Account> answers_;
  std::deque<Client> answered_;  ///< In order, so that the oldest answers can be forgotten.
};

}  // namespace weft::acting
