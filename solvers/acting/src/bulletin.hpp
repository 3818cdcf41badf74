#pragma once

// Puts the news and goals of others into an actor's state, each once.

#include <map>
#include <set>

#include <weft/acting/messages.hpp>

#include "stack.hpp"

namespace weft::acting {

class Bulletin {
 public:
  Bulletin(const Repertoire& repertoire, std::any& state) : repertoire_(repertoire), state_(state) {}

  /// What the domain does not declare is of no interest to it.
  void hear(const Information& information);
  void hear(const std::string& from, const Intention& intention);
  void drop_goal_of(const std::string& robot);

 private:
  struct Author {
    std::set<Serial> recent;
    Serial latest_intention = 0;
    const Repertoire::Entry* goal = nullptr;
  };

  const Repertoire& repertoire_;
  std::any& state_;
  std::map<std::string, Author> authors_;
};

}  // namespace weft::acting
