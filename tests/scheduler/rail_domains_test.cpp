// The rail plug-in learns a domain from its structure, so these vary the structure.

#include "harness.hpp"
#include "support/text.hpp"

namespace weft::test {
namespace {

std::string with_glide(std::string_view action, std::string_view sections = "") {
  std::string domain = rail_cell_domain();
  const std::size_t begin = domain.find("(:action glide");
  return domain.replace(begin, domain.find("(:task go_above") - begin,
                        std::string{sections} + std::string{action});
}

TEST(RailDomains, TheMoveMayNameItsSourceAndTheMap) {
  const std::string domain = with_glide(R"(
    (:action glide :parameters (?to ?from - segment ?map - layout ?a - arm) :duration 3
      :precondition (and (= ?from ?a.segment) (clear ?from ?to)) :effect (= ?a.segment ?to)))");
  const Planned planned(RailCell{3, line(3), {0, 1}, {{0, 1}}}.model(domain));
  EXPECT_EQ(planned.start("glide s2 s1 rail a1"), 0);
  EXPECT_EQ(planned.start("glide s1 s0 rail a0"), 8);
}

TEST(RailDomains, MoveTimesMayDifferByBlock) {
  const std::string domain = with_glide(R"(
    (:action glide :parameters (?a - arm ?to - segment) :duration (= ?duration (length ?to))
      :precondition (clear ?a.segment ?to) :effect (= ?a.segment ?to)))",
                                        "(:functions (length ?s - segment))");
  RailCell cell{5, both_ways(one_way_ring(5)), {0}, {{0, 2}}};
  cell.facts = "(= (length s0) 1) (= (length s1) 9) (= (length s2) 1) (= (length s3) 2) (= (length s4) 2.5)";
  EXPECT_EQ(Planned(cell.model(domain)).makespan(), 15 + 5.5);
}

TEST(RailDomains, ALoadedArmMayMoveByAnotherAction) {
  const std::string domain = with_glide(R"(
    (:action dash :parameters (?a - arm ?to - segment) :duration 1
      :precondition (and (clear ?a.segment ?to) (= ?a.load nothing)) :effect (= ?a.segment ?to))
    (:action creep :parameters (?a - arm ?to - segment) :duration 10
      :precondition (clear ?a.segment ?to) :effect (= ?a.segment ?to)))");
  const Planned planned(RailCell{3, line(3), {0}, {{1, 2}}}.model(domain));
  EXPECT_EQ(planned.start("dash a0 s1"), 0);
  EXPECT_EQ(planned.start("creep a0 s2"), 9);
}

TEST(RailDomains, AStaticConditionBarsABlock) {
  const std::string domain = with_glide(R"(
    (:action glide :parameters (?a - arm ?to - segment) :duration 3
      :precondition (and (clear ?a.segment ?to) (not (barred ?a ?to))) :effect (= ?a.segment ?to)))",
                                        "(:predicates (barred ?a - arm ?s - segment))");
  RailCell cell{5, both_ways(one_way_ring(5)), {0}, {{0, 2}}};
  cell.facts = "(barred a0 s1)";
  EXPECT_EQ(Planned(cell.model(domain)).makespan(), 15 + 3 * 3);
}

TEST(RailDomains, MovesMayTakeNoTime) {
  const std::string domain = edited(rail_cell_domain(), "(= ?duration 3)", "0");
  EXPECT_EQ(Planned(RailCell{5, line(5), {0, 1}, {{0, 3}}}.model(domain)).makespan(), 15);
}

constexpr std::string_view parking = R"(
  (:task park :parameters (?a - arm ?s - segment))
  (:method by_gliding :parameters (?a - arm ?s - segment) :task (park ?a ?s) :subtasks (glide ?a ?s))
  (:task make_way :parameters (?a - arm ?s - segment))
  (:f-method m_clear_and_move :parameters (?a - arm ?s - segment) :task (make_way ?a ?s)
    :precondition (not (clear ?a.segment ?s)) :effect (clear ?a.segment ?s))
  (:task go_above)";

TEST(RailDomains, AMoveOfTheHierarchyHasItsWayCleared) {
  Planned planned(RailCell{5, line(5), {0, 2}}.model(edited(rail_cell_domain(), "(:task go_above", parking)));
  EXPECT_EQ(planned.submit("park", {"park", "a0", "s3"}, 0, 100), std::nullopt);
  EXPECT_EQ(planned.end("glide a1 s4"), 6);
  EXPECT_EQ(planned.start("glide a0 s3"), 6);
  EXPECT_FALSE(planned.action("glide a0 s3").repair);
}

TEST(RailDomains, AnFMethodMayBeATaskOfItsOwn) {
  Planned planned(RailCell{5, line(5), {0, 2}}.model());
  EXPECT_EQ(planned.submit("go", {"go_above", "a0", "p2"}, 10, 100), std::nullopt);
  EXPECT_EQ(planned.start("glide a0 s1"), 10);
  EXPECT_EQ(planned.finish("go"), 16);
  EXPECT_EQ(planned.submit("stay", {"go_above", "a0", "p2"}, 0, 100), std::nullopt);
  EXPECT_EQ(planned.plan().actions.size(), 3);
}

}  // namespace
}  // namespace weft::test
