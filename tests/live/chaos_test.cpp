#include "chaos.hpp"

#include "support/models.hpp"
#include "support/random_cells.hpp"

namespace weft::test {
namespace {

constexpr int steps_in_a_day = 250;

/// `--gtest_random_seed=N` tries other days.
void for_each_day(const std::function<void(std::uint64_t seed, Chaos::Counts& counts)>& live_through) {
  constexpr std::uint64_t days = 12;
  const auto first = days * static_cast<std::uint64_t>(GTEST_FLAG_GET(random_seed));
  Chaos::Counts counts;
  for (std::uint64_t seed = first; seed < first + days && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    live_through(seed, counts);
  }
  EXPECT_THAT(
      (std::vector{counts.accepted, counts.canceled, counts.failures, counts.outages, counts.completed}),
      testing::Each(testing::Gt(days)));
}

/// In the end nothing is left waiting that could be done.
void see_through(Chaos& chaos) {
  EXPECT_NO_THROW({
    chaos.run(steps_in_a_day);
    chaos.calm_down();
  });
  ASSERT_FALSE(testing::Test::HasFailure()) << chaos.log();
  for (const Standing& left : chaos.shift().scheduler().standings()) {
    ADD_FAILURE() << left.job->request.name << " is " << name_of(left.job->status) << ": " << left.job->cause;
  }
  ASSERT_FALSE(testing::Test::HasFailure()) << chaos.log();
}

/// The example, with the conditions and claims in its methods, and a pick that takes no notice of a load.
std::string layered_domain() {
  std::string domain = rail_cell_domain();
  const std::size_t method = domain.find("(:method by_one_arm");
  domain.replace(method, domain.find("(:action pick_up") - method, R"(
    (:task take :parameters (?a - arm ?t - tray))
    (:task leave :parameters (?a - arm ?t - tray ?place - station))
    (:method both :parameters (?t - tray ?place - station ?a - arm) :task (deliver ?t ?place)
      :precondition (= ?a.pose raised) :effect (= ?t.at ?place)
      :ordered-subtasks (and (take ?a ?t) (leave ?a ?t ?place)))
    (:method taking :parameters (?a - arm ?t - tray) :task (take ?a ?t)
      :precondition (above ?a.segment ?t.at) :effect (and (= ?a.load ?t) (= ?t.at in_transit))
      :ordered-subtasks (and (down (pick_up ?a ?t)) (up (rise ?a))) :sync-constraints (down meets up))
    (:method leaving :parameters (?a - arm ?t - tray ?place - station) :task (leave ?a ?t ?place)
      :precondition (and (= ?a.load ?t) (above ?a.segment ?place)) :effect (and (= ?a.load nothing) (= ?t.at ?place))
      :ordered-subtasks (and (down (put_down ?a ?t ?place)) (up (rise ?a))) :sync-constraints (down meets up)))");
  const std::string_view check = "(= ?a.pose raised) (= ?a.load nothing))";
  return domain.replace(domain.find(check), check.size(), "(= ?a.pose raised))");
}

enum class Trays : std::uint8_t { new_each_time, reused };

void check_rail(Layout layout, const std::string& domain = rail_cell_domain(),
                Trays trays = Trays::new_each_time) {
  for_each_day([&](std::uint64_t seed, Chaos::Counts& counts) {
    Random random(seed);
    const RailCell cell = random_cell(layout, random);
    SCOPED_TRACE(cell.problem());
    ShopFloor floor(cell);
    const auto customer = [&](const std::string& name, Random& source) {
      const int from = draw(source, 0, cell.segments - 1);
      floor.put(name + "_tray", from);
      const Submission fresh = delivery(name, from, draw(source, 0, cell.segments - 1));
      const std::string old = "t" + std::to_string(source.below(cell.jobs.size()));
      const std::vector<Submission> all{
          fresh, {name, {"deliver", old, fresh.task[2]}}, {name, {"go_above", "a0", fresh.task[2]}}};
      return all[trays == Trays::reused ? source.below(all.size()) : 0];
    };
    Chaos chaos(cell.model(domain), customer, seed, counts, &floor);
    see_through(chaos);
    EXPECT_TRUE(floor.are_all_grippers_empty()) << chaos.log();
    for (const Submission& submission : chaos.accepted()) {
      if (!submission.objects.empty() && chaos.shift().status(submission.name) == Status::completed) {
        EXPECT_EQ(floor.place_of(submission.task[1]), submission.task[2]) << chaos.log();
      }
    }
  });
}

void check_model(const Model& model, const Chaos::Customer& customer) {
  for_each_day([&](std::uint64_t seed, Chaos::Counts& counts) {
    Chaos chaos(model, customer, seed, counts);
    see_through(chaos);
  });
}

TEST(Chaos, OnALine) {
  check_rail(Layout::line);
}

TEST(Chaos, OnARing) {
  check_rail(Layout::ring);
}

TEST(Chaos, OnAOneWayRing) {
  check_rail(Layout::one_way_ring);
}

TEST(Chaos, WithSidings) {
  check_rail(Layout::sidings);
}

TEST(Chaos, OnAGrid) {
  check_rail(Layout::grid);
}

TEST(Chaos, WithClaimsInMethods) {
  check_rail(Layout::line, layered_domain());
}

TEST(Chaos, WithTraysThatAreMovedAgain) {
  check_rail(Layout::ring, layered_domain(), Trays::reused);
}

TEST(Chaos, WithASharedOvenAndTightSyncs) {
  check_model(example("oven"), [](const std::string& name, Random& random) {
    return Submission{.name = name,
                      .task = {"harden", name + "_part"},
                      .objects = {{name + "_part", "part"}},
                      .facts = {{"bakes_for", {name + "_part"}, 1.0 * draw(random, 5, 30)}}};
  });
}

TEST(Chaos, WithLevelsAndRepairsByActions) {
  check_model(example("tray"), [](const std::string& name, Random& random) {
    const std::vector<std::string> rooms{"kitchen", "lobby", "terrace"};
    return Submission{.name = name,
                      .task = {"serve", name + "_dish", rooms[random.below(3)]},
                      .objects = {{name + "_dish", "dish"}},
                      .facts = {{"at", {name + "_dish"}, rooms[random.below(3)]}}};
  });
}

TEST(Chaos, WithStartEffectsInvariantsAndTimedFacts) {
  const Model model = read_model(R"(
    (define (domain shop) (:requirements :typing :hierarchy :durative-actions :numeric-fluents)
      (:types part - object machine - discrete_reusable_resource)
      (:predicates (cut ?p - part) (clean ?p - part) (open) (humming ?m - machine))
      (:functions (power))
      (:task make :parameters (?p - part))
      (:task tidy :parameters (?p - part))
      (:method by_machines :parameters (?p - part ?a ?b - machine) :task (make ?p)
        :subtasks (and (x (saw ?a ?p)) (y (tidy ?p)) (z (polish ?b ?p))) :ordering (and (< x z) (< y z)))
      (:method clean_already :parameters (?p - part) :task (tidy ?p) :precondition (clean ?p) :subtasks ())
      (:method by_washing :parameters (?p - part ?m - machine) :task (tidy ?p) :precondition (not (clean ?p))
        :subtasks (wash ?m ?p))
      (:durative-action saw :parameters (?m - machine ?p - part) :duration (= ?duration 7)
        :condition (and (at start (>= (power) 2)) (over all (open)))
        :effect (and (at start (decrease (power) 2)) (at end (increase (power) 2)) (at end (cut ?p))))
      (:durative-action wash :parameters (?m - machine ?p - part)
        :duration (and (>= ?duration 2) (<= ?duration 5))
        :condition (at start (not (humming ?m)))
        :effect (and (at start (humming ?m)) (at end (not (humming ?m))) (at end (clean ?p))))
      (:durative-action polish :parameters (?m - machine ?p - part) :duration (= ?duration 4)
        :condition (and (at start (cut ?p)) (at start (>= (power) 1)) (at end (clean ?p)))
        :effect (and (at start (decrease (power) 1)) (at end (increase (power) 1))))))",
                                 R"(
    (define (problem day) (:domain shop) (:objects m1 m2 m3 - machine) (:htn :subtasks ())
      (:init (open) (= (power) 4) (at 60 (not (open))) (at 75 (open)) (at 200 (not (open))) (at 210 (open)))))");
  check_model(model, [](const std::string& name, Random& random) {
    return Submission{.name = name,
                      .task = {"make", name + "_part"},
                      .objects = {{name + "_part", "part"}},
                      .facts = {{"clean", {name + "_part"}, random.below(2) == 0}}};
  });
}

}  // namespace
}  // namespace weft::test
