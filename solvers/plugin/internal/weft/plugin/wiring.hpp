#pragma once

#include <weft/plugin/plugin.hpp>

namespace weft::plugin {

using PluginId = Id<struct PluginTag>;

/// Which plug-in serves each f-predicate and f-method of a domain.
struct Wiring {
  IdVector<PluginId, std::shared_ptr<const Plugin>> used;
  IdVector<FluentId, PluginId> by_predicate;
  IdVector<MethodId, PluginId> by_method;
};

/// The first plug-in that answers to a name gets it. Throws InputError where none does.
Wiring wire(const Domain& domain, const Plugins& plugins);

}  // namespace weft::plugin
