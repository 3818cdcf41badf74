// Files as people save and type them, and files that are not what they should be.

#include <algorithm>
#include <cctype>

#include <weft/core/source.hpp>

#include "hddl_ext/texts.hpp"

namespace weft::hddl {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

Texts clean() {
  return {R"((define (domain post)
  (:requirements :typing :hierarchy)
  (:types town van)
  (:predicates (at ?v - van ?t - town))
  (:task Get-To :parameters (?v - van ?t - town))
  (:method by-road
    :parameters (?v - van ?a ?b - town)
    :task (get-to ?v ?b)
    :precondition (and)
    :subtasks (and (Drive-TA ?v ?a ?b)))
  (:action Drive-TA
    :parameters (?v - van ?a ?b - town)
    :duration (= ?duration 10)
    :precondition (at ?v ?a)
    :effect (and (not (at ?v ?a)) (at ?v ?b))))
)",
          R"((define (problem monday)
  (:domain post)
  (:objects Van1 - van Ulm Kiel - town)
  (:htn :subtasks (get-to van1 kiel))
  (:init (at van1 ulm)))
)"};
}

/// The clean files with every `from` replaced.
Texts with(std::string_view from, std::string_view to) {
  Texts texts = clean();
  EXPECT_THAT(texts.domain + texts.problem, HasSubstr(std::string{from}));
  for (std::string* text : {&texts.domain, &texts.problem}) {
    for (std::size_t at = text->find(from); at != std::string::npos; at = text->find(from, at + to.size())) {
      text->replace(at, from.size(), to);
    }
  }
  return texts;
}

void expect_as_clean(const Texts& texts) {
  const Reading reading = read(texts);
  EXPECT_EQ(listing(reading.model), listing(read(clean()).model)) << texts.domain << texts.problem;
  EXPECT_EQ(reading.warnings.size(), 0U);
}

TEST(Saving, ByteOrderMarksAndUtf16) {
  expect_as_clean(with("(define", "\uFEFF(define"));
  Texts wide{"\xFF\xFE", ""};
  for (const char letter : clean().domain) {
    wide.domain += {letter, '\0'};
  }
  for (const char letter : clean().problem) {
    wide.problem += {'\0', letter};
  }
  expect_as_clean(wide);
}

TEST(Saving, AnyScriptAndAnyBracketInComments) {
  expect_as_clean(with("\n", " ; gr\xF6\xDF\n"));
  expect_as_clean(with("\n", " ; 軌道, рельс, 🤖\n"));
  expect_as_clean(with("\n", ";) ( ]] { \" (:action\n"));
}

TEST(Saving, LineEndsAndFileEnds) {
  expect_as_clean(with("\n", " ; note\r\n"));
  expect_as_clean(with("\n", " ; note\r"));
  expect_as_clean(with("ulm)))\n", "ulm)))"));
  expect_as_clean(with("ulm)))\n", "ulm))) ; the end"));
  expect_as_clean(with("ulm)))\n", "ulm)))\r\n\x1A"));
}

TEST(Saving, OtherSpaces) {
  expect_as_clean(with(" ", "\u00A0"));
  expect_as_clean(with(" ", "\t"));
}

TEST(Typing, AnyLetterCaseKeepsTheDeclaredSpelling) {
  expect_as_clean(with("(Drive-TA ?v ?a ?b)", "(dRIVE-ta ?V ?A ?B)"));
  EXPECT_THAT(last_method(with("(Drive-TA ?v", "(drive-ta ?v")), Contains(": (Drive-TA ?v ?a ?b)"));
  Texts loud = clean();
  std::ranges::transform(loud.domain, loud.domain.begin(),
                         [](char letter) { return static_cast<char>(std::toupper(letter)); });
  EXPECT_THAT(list_facts(read(loud).model), ElementsAre("(AT Van1 Ulm) = true"));
}

TEST(Typing, SpacesAreOptionalWhereNothingIsAmbiguous) {
  expect_as_clean(with(" ?", "?"));
  expect_as_clean(with(" (", "("));
  expect_as_clean(with(" :", ":"));
  expect_as_clean(with(" - ", " -"));
  expect_as_clean(with("Ulm Kiel", "Ulm,Kiel"));
}

TEST(Typing, NothingHasSeveralSpellings) {
  expect_as_clean(with("(and)", "()"));
  expect_as_clean(with("(and)", "(and () (and))"));
  expect_as_clean(with(":precondition (and)", ":ordering () :constraints (and) :sync-constraints ()"));
}

TEST(Typing, NumbersHaveSeveralSpellings) {
  for (const char* ten : {"10.", "10.0", "1e1", "1E+1", "+10", ".1e2", "010", "10.00000"}) {
    expect_as_clean(with("10", ten));
  }
}

TEST(Typing, NamesMayBeginLikeKeywords) {
  EXPECT_THAT(last_action(bare(R"((:types either-way) (:constants info 3rd inf - either-way)
      (:predicates (at-work ?x) (not-ready) (and1) (order) (forall_done) (overall-good) (whenever))
      (:action a :precondition (and (at-work 3rd) (at-work inf) (not-ready) (and1) (order) (forall_done))
                 :effect (and (not (overall-good)) (whenever))))")),
              ElementsAre("at start (at-work 3rd)", "at start (at-work inf)", "at start (not-ready)",
                          "at start (and1)", "at start (order)", "at start (forall_done)",
                          "end: (overall-good) := false", "end: (whenever) := true"));
}

TEST(Typing, NamesMayBeInAnyScript) {
  EXPECT_THAT(
      list_facts(read(bare("(:predicates (größe ?x))", "(:objects 箱) (:htn) (:init (größe 箱))")).model),
      ElementsAre("(größe 箱) = true"));
}

TEST(Typing, SectionsAndFieldsComeInAnyOrder) {
  expect_as_clean({R"((define (domain post)
      (:method by-road :subtasks (Drive-TA ?v ?a ?b) :task (get-to ?v ?b) :parameters (?v - van ?a ?b - town))
      (:action Drive-TA :effect (and (not (at ?v ?a)) (at ?v ?b)) :precondition (at ?v ?a)
        :duration (= ?duration 10) :parameters (?v - van ?a ?b - town))
      (:task Get-To :parameters (?v - van ?t - town))
      (:predicates (at ?v - van ?t - town))
      (:types town) (:types van)))",
                   R"((define (problem monday) (:init (at van1 ulm)) (:htn :subtasks (get-to van1 kiel))
      (:objects Van1 - van Ulm Kiel - town) (:domain post)))"});
}

TEST(Typing, AnotherDomainNameIsAWarning) {
  EXPECT_THAT(warnings(with("(:domain post)", "(:domain mail)")),
              ElementsAre("the problem is for domain 'mail', but the domain is named 'post'"));
  expect_as_clean(with("(:domain post)", "(:domain POST)"));
}

TEST(Typing, AnUnknownRequirementIsAWarning) {
  EXPECT_THAT(warnings(with(":typing", ":typng")),
              ElementsAre("unknown requirement ':typng'; did you mean ':typing'?"));
  expect_as_clean(with(":hierarchy", ":hierarchie"));
}

TEST(WrongFile, InTheWrongOrderOrTwiceTheSameKind) {
  EXPECT_TRUE(refused({"(define ^(problem p))", "(define (domain d))"}, "wrong order"));
  EXPECT_TRUE(refused({"(define ^(problem p))", "(define (problem p))"}, "both files are problems"));
  EXPECT_TRUE(refused({"(define (domain d))", "(define ^(domain d))"}, "both files are domains"));
  EXPECT_THAT([] { read(make_source("p", clean().problem)); },
              ThrowsMessage<InputError>(HasSubstr("this is a problem")));
}

TEST(WrongFile, Empty) {
  EXPECT_TRUE(refused({"^"}, "the file is empty"));
  EXPECT_TRUE(refused({clean().domain, "^ \n"}, "the file is empty"));
  EXPECT_TRUE(refused({"^; (define\n"}, "empty but for comments"));
}

TEST(WrongFile, AFolder) {
  EXPECT_THAT([] { read_files(".", "."); }, ThrowsMessage<InputError>(HasSubstr("'.': it is a folder")));
}

TEST(WrongFile, NotHddl) {
  EXPECT_TRUE(refused({"^<html>:-)"}, "not an HDDL file"));
  EXPECT_TRUE(refused({"^(defdomain d ())"}, "not an HDDL file"));
  EXPECT_TRUE(refused({"^(defnie (domain d))"}, "did you mean 'define'?"));
  EXPECT_TRUE(refused({"(define (^domian d))"}, "did you mean 'domain'?"));
  EXPECT_TRUE(refused({"(define ^(:types a))"}, "expected '(domain NAME)' or '(problem NAME)'"));
  EXPECT_TRUE(refused({"(define (domain d)) ^(define (problem p))"}, "a file of their own"));
  EXPECT_TRUE(refused(bare("(:types a^\x01)"), "control character (code 1)"));
}

TEST(WrongFile, PddlWithNoHierarchy) {
  const std::string_view classical = "(:predicates (p)) (:action a :effect (p))";
  EXPECT_TRUE(refused({bare(classical).domain, "(define ^(problem p) (:init) (:goal (p)))"},
                      "PDDL problem with no hierarchy"));
  EXPECT_TRUE(refused(bare(classical, "(:htn :subtasks (^deliver))"), "like PDDL with no hierarchy"));
  const Reading alone = read(make_source("d", bare(classical).domain));
  ASSERT_EQ(alone.warnings.size(), 1U);
  EXPECT_THAT(alone.warnings.front().message, HasSubstr("like PDDL with no hierarchy"));
}

TEST(WrongFile, SectionsAndKeywordsThatDoNotExist) {
  EXPECT_TRUE(refused(with("(:predicates", "(^:predicate"),
                      "unknown section ':predicate'; did you mean ':predicates'?"));
  EXPECT_TRUE(refused(with("(:init", "(^init"), "did you mean ':init'?"));
  EXPECT_TRUE(refused(with(":effect", "^:effects"), "unknown keyword ':effects'; did you mean ':effect'?"));
  EXPECT_TRUE(refused(with(":effect", "^:outcome"),
                      "expected one of :parameters, :duration, :precondition, :effect"));
  EXPECT_TRUE(refused(bare("(^:objects a)"), "':objects' belongs in the problem file"));
  EXPECT_TRUE(refused(bare("", "(:htn) (^:htn)"), "':htn' is given twice"));
  EXPECT_TRUE(refused(bare("(:action a :effect () ^:effect ())"), "':effect' is given twice"));
  EXPECT_TRUE(refused(bare("(:action a ^:precondition :effect ())"), "':precondition' has no value"));
  EXPECT_TRUE(refused(workshop("(:action a :effect (lit) ^(lit))"), "join them with '(and ...)'"));
  EXPECT_TRUE(refused(workshop("(:action a :effect ^((lit) (lit)))"), "join them with '(and ...)'"));
}

TEST(Message, HasFileLineColumnAndACaret) {
  EXPECT_THAT([] { read(with("(at van1 ulm)", "(at van1 ulmm)")); },
              ThrowsMessage<InputError>(
                  testing::StrEq("problem.hddl:5:19: error: unknown object 'ulmm'; did you mean 'Ulm'?\n"
                                 "    (:init (at van1 ulmm)))\n"
                                 "                    ^")));
}

TEST(DomainAlone, HasItsConstantsAndNoRequest) {
  const Reading reading = read(make_source("d", workshop("").domain));
  EXPECT_EQ(reading.warnings.size(), 0U);
  EXPECT_EQ(reading.model.find_object("dock"), ObjectId{0});
  EXPECT_EQ(reading.model.problem().objects.size(), 1U);
  EXPECT_EQ(reading.model.problem().requests.size(), 0U);
}

}  // namespace
}  // namespace weft::hddl
