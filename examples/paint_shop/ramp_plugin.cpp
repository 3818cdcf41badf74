#include "ramp_plugin.hpp"

#include <cmath>
#include <optional>
#include <string>

namespace paint_shop {
namespace {

using weft::plugin::StateView;

constexpr double degrees_per_step = 20;
constexpr double most_steps = 100;

/// The names that the plug-in relies on, looked up once.
class Shop {
 public:
  explicit Shop(const weft::Model& model)
      : heat(find_action(model, "heat")),
        vent(find_action(model, "vent")),
        degrees_(require(model.find_fluent("degrees"), "degrees")),
        cures_at_(require(model.find_fluent("cures_at"), "cures_at")) {}

  /// By how many degrees the oven is too cold for the part.
  std::optional<double> shortfall(weft::ObjectId oven, weft::ObjectId part, const StateView& state) const {
    const weft::Value have = state.attribute(oven, degrees_);
    const weft::Value want = state.attribute(part, cures_at_);
    return have.is_number() && want.is_number() ? std::optional{want.number() - have.number()} : std::nullopt;
  }

  bool suits(weft::ObjectId oven, weft::ObjectId part, const StateView& state) const {
    const std::optional<double> gap = shortfall(oven, part, state);
    return gap && std::abs(*gap) <= degrees_per_step / 2;
  }

  const weft::ActionId heat;
  const weft::ActionId vent;

 private:
  template <class Id>
  static Id require(Id id, const std::string& name) {
    if (!id.valid()) {
      throw weft::InputError("the ramp plug-in needs '" + name + "' in the domain");
    }
    return id;
  }

  static weft::ActionId find_action(const weft::Model& model, const std::string& name) {
    return require(model.domain().tasks[require(model.find_task(name), name)].action, name);
  }

  weft::FluentId degrees_;
  weft::FluentId cures_at_;
};

class RampPlanner final : public weft::plugin::Planner {
 public:
  explicit RampPlanner(const weft::Model& model) : shop_(model) {}

  bool holds(weft::FluentId /*predicate*/, std::span<const weft::ObjectId> args,
             const weft::plugin::LockView& state) const override {
    return shop_.suits(args[0], args[1], state);
  }

  weft::plugin::Answer expand(weft::MethodId /*method*/, const weft::Binding& binding,
                              const weft::plugin::Context& context) override {
    const weft::ObjectId oven = binding[weft::VariableId{0}];
    const std::optional<double> gap = shop_.shortfall(oven, binding[weft::VariableId{1}], context);
    if (!gap || std::abs(*gap) > most_steps * degrees_per_step) {
      return weft::plugin::Obstacle{.cause = "a temperature is missing or out of range", .proved = true};
    }
    const auto steps = static_cast<std::size_t>(std::lround(std::abs(*gap) / degrees_per_step));
    const weft::plugin::Call step{.action = *gap > 0 ? shop_.heat : shop_.vent, .args = {oven}};
    return weft::plugin::Expansion{.calls = std::vector(steps, step), .avoidable_delay = {}};
  }

 private:
  Shop shop_;
};

class RampChecker final : public weft::plugin::Checker {
 public:
  explicit RampChecker(const weft::Model& model) : shop_(model) {}

  bool holds(weft::FluentId /*predicate*/, std::span<const weft::ObjectId> args,
             const StateView& state) const override {
    return shop_.suits(args[0], args[1], state);
  }

 private:
  Shop shop_;
};

class RampPlugin final : public weft::plugin::Plugin {
 public:
  bool answers_to(std::string_view name) const override { return name == "suits" || name == "ramp"; }

  std::unique_ptr<weft::plugin::Planner> make_planner(const weft::Model& model) const override {
    return std::make_unique<RampPlanner>(model);
  }

  std::unique_ptr<weft::plugin::Checker> make_checker(const weft::Model& model) const override {
    return std::make_unique<RampChecker>(model);
  }
};

}  // namespace

std::shared_ptr<const weft::plugin::Plugin> make_ramp_plugin() {
  return std::make_shared<RampPlugin>();
}

}  // namespace paint_shop
