#pragma once

// Puts the news and goals of others into an actor's state, each once.

#include <map>
#include <set>

#include <weft/acting/messages.hpp>
#include <weft/messaging/link.hpp>

#include "stack.hpp"

namespace weft::acting {

class Bulletin {
 public:
  Bulletin(const Repertoire& repertoire, std::any& state) : repertoire_(repertoire), state_(state) {}

  /// What the domain does not declare is of no interest to it.
  void hear(const Information& information);
  void hear(const std::string& from, const Intention& intention, messaging::Millis now);
  void drop_goals_older_than(messaging::Millis time);
  void drop_goal_of(const std::string& robot);

 private:
  struct Author {
    std::set<Serial> recent;
    Serial latest_intention = 0;
    messaging::Millis intention_heard{};
    const Repertoire::Entry* goal = nullptr;
  };

  const Repertoire& repertoire_;
  std::any& state_;
  std::map<std::string, Author> authors_;
};

}  // namespace weft::acting
