#pragma once

#include <gmock/gmock.h>

#include "acting/crew.hpp"

namespace weft::test {

using acting::Outcome;
using acting::Steps;
using std::chrono::seconds;
using testing::ElementsAre;
using testing::HasSubstr;

struct Worker {
  double slowness = 1;
  std::vector<std::string> done;
  std::vector<std::string> heard;
  std::string rival_goal;
};

/// `work` is noted in the state and `botch` fails. Each takes its argument's worth of seconds.
class Workshop : public testing::Test {
 protected:
  acting::Actor<Worker>& hire(const std::string& name, const acting::Options& options = {},
                              double slowness = 1) {
    return crew->add(name, domain, Worker{slowness}, options);
  }
  acting::Result finish(acting::Agent& actor, acting::Call task) {
    return crew->await(*actor.start(std::move(task)));
  }

  /// A task with one method, which does that work.
  acting::Task<> chore(const std::string& name, double cost) {
    auto task = domain.task(name);
    domain.method(task, "plainly",
                  [this, name, cost](Worker& /*worker*/) -> Steps { co_await work(name, cost); });
    return task;
  }

  acting::Domain<Worker> domain;
  acting::Command<std::string, double> work = domain.command<std::string, double>(
      "work", [](Worker& worker, Random& /*luck*/, const std::string& name, double cost) {
        worker.done.push_back(name);
        return Outcome{.cost = cost * worker.slowness};
      });
  acting::Command<double> botch =
      domain.command<double>("botch", [](Worker& /*worker*/, Random& /*luck*/, double cost) {
        return Outcome{false, cost};
      });
  acting::News<std::string> word =
      domain.news<std::string>("word", [](Worker& worker, const std::string& from, const std::string& text) {
        worker.heard.push_back(from + ": " + text);
      });
  acting::Task<> job = domain.task("job");
  std::optional<examples::Crew> crew{std::in_place};
};

}  // namespace weft::test
