#include <numeric>

#include <fmt/core.h>

#include <weft/core/random.hpp>

#include "harness.hpp"
#include "support/text.hpp"

namespace weft::test {
namespace {

constexpr std::string_view shop_domain = R"(
  (define (domain shop) (:types step - object  machine - discrete_reusable_resource)
    (:predicates (then ?a ?b - step) (last ?s - step)) (:functions (work ?s - step ?m - machine))
    (:task run :parameters (?s - step))
    (:method more :parameters (?s ?n - step ?m - machine) :task (run ?s) :precondition (then ?s ?n)
      :ordered-subtasks (and (do ?s ?m) (run ?n)))
    (:method done :parameters (?s - step ?m - machine) :task (run ?s) :precondition (last ?s) :subtasks (do ?s ?m))
    (:action do :parameters (?s - step ?m - machine) :duration (= ?duration (work ?s ?m)))))";

/// Three jobs of two steps on three machines. A time of 0 rules the machine out.
struct Shop {
  std::array<std::array<int, 3>, 6> work{};

  explicit Shop(Random& random) {
    for (auto& times : work) {
      for (int tries = 0; tries < 2; ++tries) {
        times.at(random.below(3)) = 1 + static_cast<int>(random.below(9));
      }
    }
  }

  Model model() const {
    std::string init = "(then s0 s1) (then s2 s3) (then s4 s5) (last s1) (last s3) (last s5)";
    for (std::size_t cell = 0; cell < 18; ++cell) {
      const int time = work.at(cell / 3).at(cell % 3);
      init += time > 0 ? fmt::format(" (= (work s{} m{}) {})", cell / 3, cell % 3, time) : "";
    }
    return read_model(shop_domain, fmt::format(R"(
      (define (problem p) (:domain shop)
        (:objects s0 s1 s2 s3 s4 s5 - step  m0 m1 m2 - machine
          a {{demand = [run s0]}} b {{demand = [run s2]}} c {{demand = [run s4]}} - request)
        (:htn :requests (and (a) (b) (c))) (:init {})))",
                                               init));
  }

  /// By trying every order and every machine.
  int optimum(Objective objective, std::array<std::size_t, 3> done = {}, std::array<int, 3> jobs = {},
              std::array<int, 3> machines = {}) const {
    int best = 1000;
    for (std::size_t option = 0; option < 9; ++option) {
      const std::size_t job = option / 3;
      const std::size_t machine = option % 3;
      if (const int time = done.at(job) < 2 ? work.at(2 * job + done.at(job)).at(machine) : 0; time > 0) {
        auto [next_done, next_jobs, next_machines] = std::tuple{done, jobs, machines};
        ++next_done.at(job);
        next_jobs.at(job) = next_machines.at(machine) = std::max(jobs.at(job), machines.at(machine)) + time;
        best = std::min(best, optimum(objective, next_done, next_jobs, next_machines));
      }
    }
    const int value = objective == Objective::makespan ? std::ranges::max(jobs)
                                                       : std::accumulate(jobs.begin(), jobs.end(), 0);
    return best < 1000 ? best : value;
  }
};

TEST(Improver, SmallShopsReachTheOptimumAndBoundsStayBelowIt) {
  int improved = 0;
  int proved = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Shop shop(random);
    const Objective objective = seed % 2 == 0 ? Objective::makespan : Objective::total_finish;
    Planned planned(shop.model());
    const Time first = planned.improve({.objective = objective, .effort = 0}).value;
    const Progress progress = planned.improve({.objective = objective});
    EXPECT_EQ(progress.value, Time::units(shop.optimum(objective))) << seed;
    EXPECT_LE(progress.bound, progress.value) << seed;
    improved += progress.value < first ? 1 : 0;
    proved += progress.bound == progress.value ? 1 : 0;
  }
  EXPECT_GT(improved, 10);
  EXPECT_GT(proved, 10);
}

RailCell back_and_forth() {
  return {6, line(6), {0}, {{0, 5}, {0, 5}, {5, 0}, {5, 0}}};
}

TEST(Improver, AnArmCarriesSomethingBothWaysAndTheBoundSaysSo) {
  Planned planned(back_and_forth().model());
  const Progress progress = planned.improve();
  EXPECT_EQ(planned.makespan(), 4 * (15 + 5 * 3));
  EXPECT_EQ(progress.bound, progress.value);
}

TEST(Improver, ItStopsAsSoonAsTheBoundIsMet) {
  Planned planned(back_and_forth().model());
  double last_share = 0;
  planned.improve(
      {.effort = 1000, .on_progress = [&](const Progress& progress) { last_share = progress.share_done; }});
  EXPECT_LT(last_share, 0.1);
}

RailCell busy_cell(Edges edges, int segments, std::uint64_t seed) {
  Random random(seed);
  RailCell cell{segments, std::move(edges), {0, segments / 2, segments - 1}};
  for (int job = 0; job < 10; ++job) {
    const auto place = [&] {
      return 1 + static_cast<int>(random.below(static_cast<std::size_t>(segments - 2)));
    };
    cell.jobs.push_back({place(), place()});
  }
  return cell;
}

TEST(Improver, ThePlanIsShorterAndTheSameOnAnyNumberOfThreads) {
  for (const Edges& edges : {line(12), both_ways(one_way_ring(12)), grid(4, 3)}) {
    const Model model = busy_cell(edges, 12, 1).model();
    Planned one(model);
    const double first = one.makespan();
    one.improve({.effort = 0.1, .threads = 1});
    Planned many(model);
    many.improve({.effort = 0.1, .threads = 3});
    EXPECT_EQ(one.lines(), many.lines());
    EXPECT_LT(one.makespan(), first);
  }
}

TEST(Improver, ItMeetsWindowsThatGreedyInsertionMisses) {
  // Each job is due when a good plan finishes it, so the windows can all be met, but only just.
  int rescued = 0;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    RailCell cell = busy_cell(line(12), 12, seed);
    Planned loose(cell.model());
    loose.improve({.effort = 0.1});
    for (std::size_t job = 0; job < cell.jobs.size(); ++job) {
      cell.jobs[job].attributes = fmt::format("due_date = {}", loose.finish(fmt::format("r{}", job)) + 6);
    }
    Planned tight(cell.model());
    rescued += tight.refusals().empty() ? 0 : 1;
    tight.improve();
    EXPECT_THAT(tight.refusals(), testing::IsEmpty()) << seed;
  }
  EXPECT_GT(rescued, 0);
}

TEST(Improver, AnImpossibleRequestDoesNotKeepItFromTheRest) {
  RailCell cell = back_and_forth();
  cell.jobs.push_back({0, 5, "due_date = 1"});
  Planned planned(cell.model());
  planned.improve();
  EXPECT_EQ(planned.makespan(), 4 * (15 + 5 * 3));
  EXPECT_THAT(planned.refusals(), testing::SizeIs(1));
}

TEST(Improver, ItChoosesAmongTheBlocksThatServeAStation) {
  // The nearer block for the pick-up is the wrong way for the delivery.
  RailCell cell{8, line(8), {2}, {{1, 7}}};
  cell.facts = "(above s4 p1)";
  Planned planned(cell.model(), {.option_cap = 1});
  EXPECT_EQ(planned.makespan(), 15 + 7 * 3);
  planned.improve();
  EXPECT_EQ(planned.makespan(), 15 + 5 * 3);
}

TEST(Improver, ItLeavesAQuickMethodToTheRequestThatNeedsIt) {
  Planned planned(R"(
    (define (domain d) (:types part - object  tool - discrete_reusable_resource) (:constants laser saw - tool)
      (:predicates (soft ?p - part))
      (:task cut :parameters (?p - part))
      (:method burn :parameters (?p - part) :task (cut ?p) :subtasks (burning laser ?p))
      (:method by_saw :parameters (?p - part) :task (cut ?p) :precondition (soft ?p)
        :ordered-subtasks (and (sawing saw ?p) (sawing saw ?p)))
      (:action burning :parameters (?t - tool ?p - part) :duration 5)
      (:action sawing :parameters (?t - tool ?p - part) :duration 3)))",
                  R"(
    (define (problem p) (:domain d) (:objects wood steel - part)
      (:htn :subtasks (and (cut wood) (cut steel))) (:init (soft wood))))");
  EXPECT_EQ(planned.makespan(), 10);
  planned.improve();
  EXPECT_EQ(planned.makespan(), 6);
}

TEST(Improver, AModelBeyondTheSketchIsImprovedToo) {
  // Changing the bit is a repair, which a sketch cannot express.
  Planned planned(R"(
    (define (domain d) (:types bit hole - object  drill {?bit - bit} - discrete_reusable_resource)
      (:constants d - drill)
      (:action bore :parameters (?d - drill ?h - hole ?b - bit) :duration 1 :precondition (= ?d.bit ?b))
      (:action fit :parameters (?d - drill ?b - bit) :duration 10 :effect (= ?d.bit ?b))))",
                  R"(
    (define (problem p) (:domain d) (:objects x y z - bit  h1 h2 h3 h4 h5 - hole) (:init (= d.bit z))
      (:htn :subtasks (and (bore d h1 x) (bore d h2 y) (bore d h3 x) (bore d h4 y) (bore d h5 z)))))");
  EXPECT_GT(planned.makespan(), 25);
  planned.improve();
  EXPECT_EQ(planned.makespan(), 25);
}

TEST(Improver, MovesOfNoLengthAddNothingToTheBound) {
  Planned planned(back_and_forth().model(edited(rail_cell_domain(), "(= ?duration 3)", "0")));
  EXPECT_LE(planned.improve().bound, Time::units(60));
  EXPECT_EQ(planned.makespan(), 60);
}

TEST(Improver, AStopKeepsThePlan) {
  Planned planned(back_and_forth().model());
  const std::vector<std::string> before = planned.lines();
  planned.improve({.stop = {Stop::Clock::now()}});
  EXPECT_EQ(planned.lines(), before);
}

TEST(Improver, ARequestCanBeSubmittedAfterwards) {
  RailCell cell = back_and_forth();
  cell.spare_trays = {1};
  Planned planned(cell.model());
  planned.improve();
  EXPECT_EQ(planned.submit("urgent", {"deliver", "u0", "p2"}, 0, 21), std::nullopt);
  EXPECT_EQ(planned.finish("urgent"), 21);
}

TEST(Improver, ALargeBatchGetsItsFirstPlanFromTheSketch) {
  RailCell cell{6, line(6), {0}};
  for (int job = 0; job < 70; ++job) {
    cell.jobs.push_back(job < 35 ? RailCell::Job{0, 5} : RailCell::Job{5, 0});
  }
  EXPECT_EQ(Planned(cell.model()).makespan(), 70 * (15 + 5 * 3));
}

TEST(Improver, SixteenArmsWithTimesOfTheirOwn) {
  const std::string domain = edited(edited(rail_cell_domain(), "(= ?duration 3)", "(= ?duration (pace ?a))"),
                                    "(:predicates", "(:functions (pace ?a - arm)) (:predicates");
  RailCell cell{48, line(48)};
  for (int arm = 0; arm < 16; ++arm) {
    cell.arms.push_back(3 * arm);
    cell.jobs.push_back({(arm * 7) % 40 + 2, (arm * 7) % 40 + 6});
    cell.facts += fmt::format(" (= (pace a{}) {})", arm, 1 + arm % 3);
  }
  Planned planned(cell.model(domain));
  const double first = planned.makespan();
  planned.improve({.effort = 0.2});
  EXPECT_THAT(planned.refusals(), testing::IsEmpty());
  EXPECT_LT(planned.makespan(), first);
}

}  // namespace
}  // namespace weft::test
