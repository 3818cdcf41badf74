#include "checkers.hpp"

namespace weft::validation {

Checkers::Checkers(const Model& model, const plugin::Wiring& wiring) : wiring_(&wiring) {
  for (const auto& used : wiring.used) {
    checkers_.add(used->make_checker(model));
  }
}

bool Checkers::holds(FluentId predicate, std::span<const ObjectId> args,
                     const plugin::StateView& state) const {
  return checkers_[wiring_->by_predicate[predicate]]->holds(predicate, args, state);
}

std::optional<std::string> Checkers::observe(const Event& event, const Plan& plan,
                                             const plugin::StateView& state) {
  if (event.kind == Event::Kind::timed_facts) {
    return std::nullopt;
  }
  for (const auto& checker : checkers_) {
    if (event.kind != Event::Kind::start) {
      checker->end(plan.actions[event.step], state);
    } else if (auto objection = checker->start(plan.actions[event.step], state)) {
      return objection;
    }
  }
  return std::nullopt;
}

}  // namespace weft::validation
