#include "bulletin.hpp"

namespace weft::acting {

void Bulletin::hear(const Information& information) {
  constexpr std::size_t most_remembered = 4096;
  const Repertoire::Entry* entry =
      repertoire_.find(information.news.name, detail::Kind::news, information.news.args);
  if (entry == nullptr) {
    return;
  }
  std::set<Serial>& recent = authors_[information.author].recent;
  if (!recent.insert(information.serial).second) {
    return;
  }
  // What is older than all that is remembered may have been heard before.
  if (recent.size() <= most_remembered || recent.extract(recent.begin()).value() != information.serial) {
    entry->hear(state_, information.author, information.news.args);
  }
}

void Bulletin::hear(const std::string& from, const Intention& intention, messaging::Millis now) {
  Author& author = authors_[from];
  if (intention.serial < author.latest_intention) {
    return;
  }
  author.intention_heard = now;
  if (std::exchange(author.latest_intention, intention.serial) == intention.serial &&
      author.goal != nullptr) {
    return;
  }
  drop_goal_of(from);
  if (const std::optional<Phrase>& goal = intention.goal) {
    author.goal = repertoire_.find(goal->name, detail::Kind::goal, goal->args);
    if (author.goal != nullptr) {
      author.goal->hear(state_, from, goal->args);
    }
  }
}

void Bulletin::drop_goals_older_than(messaging::Millis time) {
  for (const auto& [robot, author] : authors_) {
    if (author.goal != nullptr && author.intention_heard < time) {
      drop_goal_of(robot);
    }
  }
}

void Bulletin::drop_goal_of(const std::string& robot) {
  if (const auto author = authors_.find(robot); author != authors_.end() && author->second.goal != nullptr) {
    std::exchange(author->second.goal, nullptr)->drop(state_, robot);
  }
}

}  // namespace weft::acting
