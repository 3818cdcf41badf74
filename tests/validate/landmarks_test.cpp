#include "harness.hpp"
#include "support/models.hpp"

namespace weft::test {
namespace {

std::optional<Violation> check_errand(std::string_view plan) {
  return check(read_model(R"(
    (define (domain d) (:types parcel van) (:constants red - van)
      (:task send :parameters (?p - parcel))
      (:method by_van :parameters (?p - parcel ?v - van) :task (send ?p)
        :ordered-subtasks (and (load ?v ?p) (drive ?v)))
      (:method later :parameters (?p - parcel) :task (send ?p) :ordered-subtasks (and (wait) (post ?p)))
      (:action load :parameters (?v - van ?p - parcel) :duration 1)
      (:action drive :parameters (?v - van) :duration 1)
      (:action wait :duration 1)
      (:action post :parameters (?p - parcel) :duration 1)))",
                          R"(
    (define (problem p) (:domain d)
      (:objects a b - parcel  r {demand = [send a], release_time = 5, due_date = 9} - request)
      (:htn :requests (r))))"),
               plan);
}

TEST(PlanWithoutTree, AnyMethodMayServeARequest) {
  EXPECT_THAT(check_errand("5 load red a +1\n8 drive red +1"), is_valid());
  EXPECT_THAT(check_errand("5 wait +1\n6 post a +1"), is_valid());
}

TEST(PlanWithoutTree, MissingWorkIsFound) {
  EXPECT_THAT(check_errand("5 load red a +1"), breaks(Rule::request, "request r is not served"));
  EXPECT_THAT(check_errand("5 wait +1\n6 post b +1"), breaks(Rule::request, "no (post a) from 5 to 9"));
}

TEST(PlanWithoutTree, WorkOutsideTheWindowDoesNotCount) {
  EXPECT_THAT(check_errand("4 load red a +1\n8 drive red +1"), breaks(Rule::request, "not served"));
  EXPECT_THAT(check_errand("5 load red a +1\n8.5 drive red +1"), breaks(Rule::request, "not served"));
}

TEST(PlanWithoutTree, AnUnplannedRequestNeedsNothing) {
  EXPECT_THAT(check_errand("unplanned r"), is_valid());
}

}  // namespace
}  // namespace weft::test
