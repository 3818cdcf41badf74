#include <weft/core/error.hpp>

#include "workshop.hpp"

namespace weft::test {
namespace {

using Refinement = Workshop;
const acting::Options reactive{.rollouts = 0};

TEST_F(Refinement, RunsLoopsBranchesAndSubtasks) {
  const auto stock = domain.task<std::string, std::vector<int>>("stock");
  domain.method(stock, "each",
                [this](Worker& /*worker*/, const std::string& shelf, const std::vector<int>& sizes) -> Steps {
                  for (const int size : sizes) {
                    if (!co_await botch(1).may_fail()) {
                      co_await work(shelf + std::to_string(size), size);
                    }
                  }
                });
  domain.method(job, "both", [=](Worker& /*worker*/) -> Steps {
    const std::vector sizes{2, 3};
    co_await stock("a shelf with a long name ", sizes);
  });
  auto& ann = hire("ann");
  const acting::Result result = ann.perform(job());
  EXPECT_TRUE(result.succeeded);
  EXPECT_EQ(result.cost, 7);
  EXPECT_THAT(ann.state().done, ElementsAre("a shelf with a long name 2", "a shelf with a long name 3"));
}

TEST_F(Refinement, RetriesWithAnotherMethodFromTheStateThatNowHolds) {
  domain.method(
      job, "mend", [](const Worker& worker) { return !worker.done.empty(); },
      [this](Worker& /*worker*/) -> Steps { co_await work("mended", 1); });
  domain.method(job, "rush", [this](Worker& /*worker*/) -> Steps {
    co_await work("begun", 1);
    co_await botch(1).tries(3);
    co_await work("never", 1);
  });
  auto& ann = hire("ann", reactive);
  EXPECT_EQ(finish(ann, job()).cost, 5);
  EXPECT_THAT(ann.state().done, ElementsAre("begun", "mended"));
}

TEST_F(Refinement, AFailurePassesUpOnceEachInstanceHasBeenTried) {
  const auto part = domain.task("part");
  domain.methods(
      part, "with",
      [](const Worker& /*worker*/) {
        return std::vector<std::string>{"glue", "tape"};
      },
      [this](Worker& /*worker*/, const std::string& means) -> Steps {
        co_await work(means, 1);
        co_await acting::fail(means + " does not hold");
      });
  domain.method(job, "mend", [=](Worker& /*worker*/) -> Steps { co_await part(); });
  auto& ann = hire("ann", reactive);
  const acting::Result result = finish(ann, job());
  EXPECT_FALSE(result.succeeded);
  EXPECT_EQ(result.cause, "tape does not hold");
  EXPECT_THAT(ann.state().done, ElementsAre("glue", "tape"));
}

TEST_F(Refinement, SeveralTasksAreInProgressAtOnce) {
  const auto brief = chore("brief", 2);
  domain.method(job, "two_steps", [this](Worker& /*worker*/) -> Steps {
    co_await work("first", 1);
    co_await work("second", 2);
  });
  auto& ann = hire("ann");
  ann.start(brief());
  finish(ann, job());
  EXPECT_THAT(ann.state().done, ElementsAre("first", "brief", "second"));
}

TEST_F(Refinement, ACanceledTaskEndsAfterItsRunningCommand) {
  domain.method(job, "forever", [this](Worker& /*worker*/) -> Steps {
    while (true) {
      co_await work("round", 2);
    }
  });
  auto& ann = hire("ann");
  const auto assignment = ann.start(job());
  crew->network().run_for(seconds{3});
  assignment->cancel = true;
  EXPECT_EQ(crew->await(*assignment).cause, "it was canceled");
  EXPECT_THAT(ann.state().done, ElementsAre("round", "round"));
}

TEST_F(Refinement, ABoundCommandIsPolledInPlaceOfItsModel) {
  auto& ann = hire("ann");
  ann.bind(work, [](const std::string& name, double /*cost*/) {
    return [&name, polls = 0](Worker& worker) mutable {
      worker.heard.push_back(name);
      return ++polls < 3 ? std::nullopt : std::optional{Outcome{.cost = 9, .reward = 4}};
    };
  });
  EXPECT_EQ(finish(ann, work("real", 1)).reward, 4);
  EXPECT_EQ(ann.state().heard.size(), 3);
  EXPECT_THAT(ann.state().done, ElementsAre());
}

TEST_F(Refinement, AMistakeFailsTheTaskAndIsNamed) {
  const auto endless = domain.task("endless");
  domain.method(endless, "again", [=](Worker& /*worker*/) -> Steps { co_await endless(); });
  const auto faulty = domain.task("faulty");
  domain.method(faulty, "throws", [this](Worker& worker) -> Steps { co_await work(worker.done.at(7), 1); });
  auto& ann = hire("ann");
  EXPECT_THAT(finish(ann, endless()).cause, HasSubstr("limit of 1000 tasks"));
  EXPECT_THAT(finish(ann, faulty()).cause, HasSubstr("range"));
  EXPECT_THAT(finish(ann, job()).cause, "no method applies to job()");
  EXPECT_THAT(finish(ann, work("backwards", -1)).cause, HasSubstr("not negative"));

  ann.bind(botch, [&](double /*cost*/) {
    return [&](Worker& /*worker*/) { return Outcome{ann.perform(job()).succeeded}; };
  });
  EXPECT_THAT(finish(ann, botch(1)).cause, HasSubstr("within one of its own commands"));

  acting::Actor real(crew->network().join("real"), domain, Worker{});
  EXPECT_THAT(real.perform(work("weld", 1)).cause, HasSubstr("'work' is not bound"));
}

TEST_F(Refinement, MisuseIsRefused) {
  EXPECT_THROW(domain.task("work"), InputError);
  EXPECT_THROW(static_cast<void>(botch(1).by("bob")), InputError);
  auto& ann = hire("ann");
  acting::Domain<Worker> another;
  EXPECT_THROW(ann.start(another.task("job")()), InputError);
  EXPECT_THROW(ann.start("job", {1.5}), InputError);
  EXPECT_THROW(hire("bob", {.capacity = 0}), InputError);
}

}  // namespace
}  // namespace weft::test
