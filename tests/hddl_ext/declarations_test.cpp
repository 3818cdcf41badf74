#include "hddl_ext/texts.hpp"

namespace weft::hddl {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

/// The objects that the first parameter of the last action can take.
Lines candidates(const Texts& texts) {
  const Model model = read(texts).model;
  Lines names;
  for (const ObjectId object : model.objects_of(model.domain().actions.back().scope.variables.front().type)) {
    names.push_back(model.name(object));
  }
  return names;
}

TEST(Types, MayHaveSeveralSupertypesDeclaredByMention) {
  const std::string_view objects = "(:objects b - boat c - car d - duck) (:htn)";
  for (const std::string types : {"(:types duck - boat duck - car)", "(:types duck - (either boat car))"}) {
    EXPECT_THAT(candidates(bare(types + "(:action a :parameters (?x - boat))", objects)),
                ElementsAre("b", "d"));
    EXPECT_THAT(candidates(bare(types + "(:action a :parameters (?x - car))", objects)),
                ElementsAre("c", "d"));
  }
}

TEST(Types, EitherIsAUnion) {
  EXPECT_THAT(candidates(workshop("(:action a :parameters (?x - (either part oven)))")),
              ElementsAre("bolt", "nut", "o1"));
  EXPECT_THAT(last_action(workshop("(:action a :parameters (?x - (either oven part) ?y - (either part oven) "
                                   "?z - (either part object)))")),
              ElementsAre("?x - (either part oven)", "?y - (either part oven)", "?z - object"));
}

TEST(Types, EitherOfResourcesIsAResource) {
  const Model model =
      read(workshop("(:action a :parameters (?x - (either cart oven) ?y - (either cart part)))")).model;
  const Scope& scope = model.domain().actions.back().scope;
  EXPECT_TRUE(model.is_a(scope.variables.front().type, Domain::resource_type));
  EXPECT_FALSE(model.is_a(scope.variables.back().type, Domain::resource_type));
}

TEST(Types, AreOptional) {
  EXPECT_THAT(candidates(bare("(:action a :parameters (?x))", "(:objects p q) (:htn)")),
              ElementsAre("p", "q"));
}

TEST(Types, BuiltInOnesMayBeDeclaredAgain) {
  const Model model =
      read(bare("(:types object Discrete_Reusable_Resource - object arm - discrete_reusable_resource)",
                "(:objects a - arm) (:htn)"))
          .model;
  EXPECT_TRUE(model.is_resource(model.find_object("a")));
  EXPECT_FALSE(read(bare("(:types arm)")).model.declares_resources());
}

TEST(Types, ACycleIsNamed) {
  EXPECT_TRUE(refused(bare("(:types x - a a - b b - c c - ^a)"), "the types form a cycle: a - b - c - a"));
  EXPECT_TRUE(refused(bare("(:types a - ^a)"), "cycle: a - a"));
  EXPECT_TRUE(refused(bare("(:types ^object - thing)"), "the root of all types"));
}

TEST(Types, AMisspeltOneGetsAHint) {
  EXPECT_TRUE(
      refused(workshop("(:constants lobby - ^palce)"), "unknown type 'palce'; did you mean 'place'?"));
  EXPECT_TRUE(refused(bare("(:types arm - ^discrete-reusable-resourse)"),
                      "did you mean 'discrete_reusable_resource'?"));
  EXPECT_TRUE(refused(workshop("(:predicates (p ?x - ^(eihter part cart)))"), "did you mean 'either'?"));
}

TEST(TypedLists, MustBeWellFormed) {
  EXPECT_TRUE(refused(bare("(:types a ^-)"), "expected a type after this '-'"));
  EXPECT_TRUE(refused(bare("(:types ^- a)"), "expected a name before this '-'"));
  EXPECT_TRUE(refused(bare("(:types a ^– b)"), "a name cannot contain '–'"));
  EXPECT_TRUE(refused(bare("(:types a - b ^{?x})"), "attributes belong right after a name"));
  EXPECT_TRUE(refused(bare("(:constants v^.2)"), "a name cannot contain '.'"));
  EXPECT_TRUE(refused(bare("(:constants ^12)"), "expected an object name, found '12'"));
  EXPECT_TRUE(refused(bare("(:predicates (p ^x))"), "expected a variable"));
  EXPECT_TRUE(refused(workshop("(:constants x - ^(either part cart))"), "an object has one type"));
}

TEST(Names, EachKindHasItsOwnSpace) {
  EXPECT_THAT(
      last_method(bare(
          R"((:types x {?x - x}) (:constants x - x) (:predicates (x ?x - x)) (:task x :parameters (?x - x))
      (:method x :parameters (?x - x) :task (x ?x) :precondition (x x.x) :subtasks (x (x x))))")),
      ElementsAre("for (x ?x)", "?x - x", "if (x x.x)", "x: (x x)"));
}

TEST(Names, ReservedOnesAreOrdinaryInPlainHddl) {
  const Texts texts = bare(R"((:types request capacity) (:constants start end - request)
      (:predicates (at ?a ?b) (over ?a ?b) (capacity ?r - request) (assign ?a ?b) (within ?a))
      (:action a :parameters (?c - capacity) :precondition (and (at start ?c) (at end start) (over end ?c) (within ?c))
                 :effect (and (capacity start) (assign ?c end))))",
                           "(:objects all) (:htn) (:init (at start end) (over all end))");
  EXPECT_THAT(last_action(texts),
              ElementsAre("?c - capacity", "at start (at start ?c)", "at start (at end start)",
                          "at start (over end ?c)", "at start (within ?c)", "end: (capacity start) := true",
                          "end: (assign ?c end) := true"));
  EXPECT_THAT(list_facts(read(texts).model), ElementsAre("(at start end) = true", "(over all end) = true"));
  EXPECT_THAT(warnings(texts), IsEmpty());
}

TEST(Names, ADuplicateIsRefused) {
  EXPECT_TRUE(refused(workshop("(:predicates (^Open))"), "duplicate name 'Open'"));
  EXPECT_TRUE(refused(workshop("(:functions (^lit))"), "duplicate name 'lit'"));
  EXPECT_TRUE(refused(workshop("(:action ^finish)"), "duplicate name 'finish'"));
  EXPECT_TRUE(refused(workshop("(:method ^by_hand :task (finish dock))"), "duplicate name 'by_hand'"));
  EXPECT_TRUE(refused(workshop("(:constants ^dock - place)"), "duplicate name 'dock'"));
  EXPECT_TRUE(refused(workshop("", "(:objects ^bolt - place) (:htn)"), "declared already, with type 'part'"));
  EXPECT_TRUE(refused(workshop("(:action a :parameters (?x ^?X))"), "duplicate variable '?X'"));
}

TEST(Names, AProblemMayRepeatAConstant) {
  EXPECT_THAT(candidates(workshop("(:action a :parameters (?p - place))", "(:objects DOCK - place) (:htn)")),
              ElementsAre("dock", "hall", "yard"));
  EXPECT_TRUE(
      refused(workshop("", "(:objects ^dock - part) (:htn)"), "a constant of the domain, with type 'place'"));
}

TEST(Tasks, OneWithoutAMethodIsAWarning) {
  EXPECT_THAT(warnings(workshop("(:task idle)")), ElementsAre("the task 'idle' has no method"));
}

TEST(Attributes, AreInheritedAndMayBeHyphenated) {
  EXPECT_THAT(
      last_action(bare(
          R"((:types arm{?arm-position - pose, reach - number} - discrete_reusable_resource long_arm - arm pose)
      (:action a :parameters (?a - long_arm ?p - pose) :effect (= ?a.Arm-Position ?p)))")),
      Contains("end: ?a.arm-position := ?p"));
}

TEST(Attributes, UnrelatedTypesGetAFluentEach) {
  const Model model =
      read(workshop("(:action a :parameters (?c - cart ?x - part) :precondition (= ?c.at ?x.at))")).model;
  const std::vector<Term>& sides = model.domain().actions.back().at_start.front().terms;
  const auto owner = [&](const Term& term) {
    return model.domain().types[model.domain().fluents[term.fluent].parameters.at(0)].name;
  };
  EXPECT_EQ(owner(sides[0]), "cart");
  EXPECT_EQ(owner(sides[1]), "part");
  EXPECT_TRUE(refused(workshop("(:action a :parameters (?x) :precondition (open ?x.^at))"), "ambiguous"));
}

TEST(Attributes, ANumberHasNoValueType) {
  const Model model = read(workshop("")).model;
  const Fluent& weight = model.domain().fluents[model.find_fluent("weight")];
  EXPECT_EQ(weight.kind, Fluent::Kind::attribute);
  EXPECT_FALSE(weight.value_type.valid());
}

TEST(Attributes, BadDeclarationsAreRefused) {
  EXPECT_TRUE(refused(bare("(:types a {?x ?^x})"), "duplicate attribute 'x'"));
  EXPECT_TRUE(refused(bare("(:types a {?x} - object b {?^x} - a)"), "one inherits from the other"));
  EXPECT_TRUE(refused(bare("(:types a {?^stops - [a]})"),
                      "list-valued attributes such as 'stops' are not supported"));
  EXPECT_TRUE(refused(bare("(:types a {?x - ^b})"), "unknown type 'b'"));
}

}  // namespace
}  // namespace weft::hddl
