#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include <weft/core/model.hpp>
#include <weft/plugin/checker.hpp>
#include <weft/plugin/planner.hpp>

namespace weft::plugin {

/// A specialised solver that a domain calls through f-predicates and f-methods.
class Plugin {
 public:
  virtual ~Plugin() = default;

  /// Whether it implements the f-predicate or f-method of this name, given in lower case.
  virtual bool answers_to(std::string_view name) const = 0;

  /// Both throw InputError where the model lacks what the plug-in needs. The model outlives the half.
  virtual std::unique_ptr<Planner> make_planner(const Model& model) const = 0;
  virtual std::unique_ptr<Checker> make_checker(const Model& model) const = 0;
};

using Plugins = std::vector<std::shared_ptr<const Plugin>>;

}  // namespace weft::plugin
