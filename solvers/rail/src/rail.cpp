#include <weft/rail/rail.hpp>

#include "checker.hpp"
#include "planner.hpp"
#include "vocabulary.hpp"

namespace weft::rail {
namespace {

class RailPlugin final : public plugin::Plugin {
 public:
  bool answers_to(std::string_view name) const override { return is_rail_name(name); }
  std::unique_ptr<plugin::Planner> make_planner(const Model& model) const override {
    return rail::make_planner(model);
  }
  std::unique_ptr<plugin::Checker> make_checker(const Model& model) const override {
    return rail::make_checker(model);
  }
};

}  // namespace

std::shared_ptr<const plugin::Plugin> make_plugin() {
  return std::make_shared<RailPlugin>();
}

}  // namespace weft::rail
