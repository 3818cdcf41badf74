#include <regex>

#include "sample.hpp"
#include "support/models.hpp"
#include "support/text.hpp"

namespace weft::test {
namespace {

using testing::HasSubstr;
using Models = StoreTest;

struct Edit {
  std::string_view from;
  std::string_view to;
};

TEST_F(Models, AnyChangeOfTheDomainIsRefused) {
  create_sample();
  for (const Edit& edit : std::initializer_list<Edit>{{"(= ?duration 3)", "(= ?duration 3.001)"},
                                                      {"(>= ?duration 2)", "(<= ?duration 2)"},
                                                      {"(+ 2 (/", "(* 2 (/"},
                                                      {"(over all (<", "(at end (<"},
                                                      {"(< ?c.wear", "(<= ?c.wear"},
                                                      {"(at start (forall", "(at start (exists"},
                                                      {"(or (open", "(and (open"},
                                                      {"(increase", "(decrease"},
                                                      {"(at end (holds ?c ?x))", "(at start (holds ?c ?x))"},
                                                      {"(when (= ?y.at ?to) (dusty ?y))", "(dusty ?y)"},
                                                      {"(dusty ?y)", "(dusty ?x)"},
                                                      {"(= ?c.at ?to) (or", "(= ?x.at ?to) (or"},
                                                      {"{0 50}", "{0 51}"},
                                                      {":ordered-subtasks", ":subtasks"},
                                                      {"(not (= ?x.at ?to))", "(not (= ?c.at ?to))"},
                                                      {"} - discrete_reusable_resource", "} - object"},
                                                      {"(:constants aloft", "(:constants aloft afloat"},
                                                      {"(dusty ?x - crate)", "(dusty ?x - object)"},
                                                      {"already_there", "there_already"}}) {
    const Model model =
        read_model(edited(yard_text("domain.hddl"), edit.from, edit.to), yard_text("problem.hddl"));
    EXPECT_THAT(refusal(model), HasSubstr("another model: the domain 'yard' has changed")) << edit.to;
  }
}

TEST_F(Models, AnyChangeOfTheProblemIsRefused) {
  create_and_kill(2);
  for (const Edit& edit : std::initializer_list<Edit>{{"north south - bay", "north south west - bay"},
                                                      {"25.5", "25.25"},
                                                      {"wear = 0", "wear = 0, capacity = 2"},
                                                      {"bolts {at = north", "bolts {at = south"},
                                                      {" (south north)]", "]"},
                                                      {"due_date = 500", "due_date = 501"},
                                                      {"release_time = 5", "release_time = 6"},
                                                      {"priority = 2", "priority = 3"},
                                                      {"[shift nuts south]", "[shift nuts north]"},
                                                      {"(open south)", ""},
                                                      {"(at 30", "(at 31"},
                                                      {"(:init", "(:goal (open north)) (:init"}}) {
    const Model model =
        read_model(yard_text("domain.hddl"), edited(yard_text("problem.hddl"), edit.from, edit.to));
    EXPECT_THAT(refusal(model), HasSubstr("another model: the problem 'monday' has changed")) << edit.to;
  }
}

TEST_F(Models, AnotherProblemIsNamed) {
  create_sample();
  const Model model =
      read_model(yard_text("domain.hddl"), edited(yard_text("problem.hddl"), "monday", "friday"));
  EXPECT_EQ(refusal(model), "error: cannot use the store '" + file +
                                "': it belongs to another model: its problem is 'monday', not 'friday'");
}

TEST_F(Models, SpellingAndOrderDoNotCountThoughIdsChange) {
  create_sample();
  std::string domain = std::regex_replace(yard_text("domain.hddl"), std::regex{"\n"}, " ; remark\r\n\t");
  domain = std::regex_replace(domain, std::regex{R"(\?x)"}, "?load");
  domain = edited(domain, "(open ?b - bay) (holds ?c - crane ?load - crate)",
                  "(HOLDS ?c - crane ?load - crate) (open ?b - bay)");
  domain = edited(domain, "bay site", "site bay");
  domain = edited(domain, "(and (holds ?c ?load) (= ?c.at ?to)", "(and (= ?c.at ?to) (holds ?c ?load)");
  std::string problem = edited(yard_text("problem.hddl"), "north south - bay", "SOUTH north - bay");
  problem = edited(problem, "(first) (second)", "(second) (first)");
  problem = edited(problem, "25.5", "25.50");
  const Model model = read_model(domain, problem);
  ASSERT_NE(model.find_object("south"), yard().find_object("south"));

  store::Store store{file, model};
  Ledger ledger = without_past(sample_ledger(model));
  EXPECT_TRUE(same(store.load(), ledger));
  const Change change{.tallies = ledger.tallies,
                      .facts = {{model.find_fluent("open"), {model.find_object("south")}, Value::of(true)}}};
  store.write(change);
  ledger.apply(change);
  EXPECT_TRUE(same(store.load(), ledger));
}

TEST_F(Models, AnEffectMayOutstepItsPredicatesTypes) {
  const Model model =
      read_model(edited(yard_text("domain.hddl"), "(forall (?y - crate) (when (= ?y.at ?to) (dusty ?y)))",
                        "(forall (?y - object) (dusty ?y))"),
                 yard_text("problem.hddl"));
  Ledger ledger;
  ledger.state[{model.find_fluent("dusty"), {model.find_object("north")}}] = Value::of(true);
  store::Store store{file, model};
  store.create(ledger);
  EXPECT_TRUE(same(store.load(), ledger));
}

}  // namespace
}  // namespace weft::test
