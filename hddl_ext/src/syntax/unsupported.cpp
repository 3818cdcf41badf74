#include "syntax/unsupported.hpp"

#include <array>

namespace weft::hddl {
namespace {

struct Feature {
  std::string_view word;
  std::string_view name;
};

constexpr std::string_view trajectory = "PDDL3 trajectory constraints";
constexpr std::string_view state_constraints = "HDDL 2.1 state constraints between subtasks";

constexpr auto features = std::to_array<Feature>({
    {":derived", "derived predicates"},
    {":axiom", "axioms"},
    {":process", "PDDL+ processes"},
    {":event", "PDDL+ events"},
    {":durative-method", "durative methods"},
    {":causal-links", "causal links"},
    {":causallinks", "causal links"},
    {":observe", "sensing actions"},
    {":constraints", "PDDL3 constraints"},
    {":preferences", "PDDL3 preferences"},
    {"preference", "PDDL3 preferences"},
    {"#t", "continuous effects"},
    {"oneof", "nondeterministic effects and states"},
    {"unknown", "uncertain initial states"},
    {"probabilistic", "probabilistic effects"},
    {"always", trajectory},
    {"sometime", trajectory},
    {"within", trajectory},
    {"at-most-once", trajectory},
    {"sometime-after", trajectory},
    {"sometime-before", trajectory},
    {"always-within", trajectory},
    {"hold-during", trajectory},
    {"hold-before", state_constraints},
    {"hold-after", state_constraints},
    {"hold-between", state_constraints},
});

}  // namespace

void refuse_if_unsupported(const Form& word) {
  for (const Feature& feature : features) {
    if (word.is(feature.word)) {
      fail(word, "{} ({}) are not supported", feature.name, quote(word));
    }
  }
}

}  // namespace weft::hddl
