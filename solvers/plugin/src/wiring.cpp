#include <algorithm>

#include <fmt/core.h>

#include <weft/plugin/wiring.hpp>

namespace weft::plugin {

Wiring wire(const Domain& domain, const Plugins& plugins) {
  Wiring wiring;
  const auto serve = [&](std::string_view kind, const std::string& name, const Location& where) {
    const auto found = std::ranges::find_if(
        plugins, [folded = fold_case(name)](const auto& plugin) { return plugin->answers_to(folded); });
    if (found == plugins.end()) {
      throw InputError(where, fmt::format("no plug-in answers to the {} '{}'", kind, name));
    }
    const auto known = std::ranges::find(wiring.used, *found);
    return known == wiring.used.end() ? wiring.used.add(*found)
                                      : PluginId{static_cast<std::size_t>(known - wiring.used.begin())};
  };
  for (const Fluent& fluent : domain.fluents) {
    const bool external = fluent.kind == Fluent::Kind::external;
    wiring.by_predicate.add(external ? serve("f-predicate", fluent.name, fluent.where) : PluginId{});
  }
  for (const Method& method : domain.methods) {
    wiring.by_method.add(method.external ? serve("f-method", method.name, method.where) : PluginId{});
  }
  return wiring;
}

}  // namespace weft::plugin
