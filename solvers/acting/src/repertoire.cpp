#include <algorithm>

#include <weft/acting/domain.hpp>
#include <weft/core/error.hpp>

namespace weft::acting::detail {

Repertoire::Entry& Repertoire::declare(std::string name, Kind kind, bool (*fits)(const Args&)) {
  if (name.empty() ||
      std::ranges::any_of(entries, [&](const Entry& entry) { return entry.signature->name == name; })) {
    throw InputError("each task, command and announcement needs a name of its own, and '" + name +
                     "' is none");
  }
  return entries.emplace_back(
      Entry{std::make_shared<const Signature>(Signature{std::move(name), kind, entries.size(), fits})});
}

std::size_t Repertoire::index_of(const Signature* signature) const {
  if (signature == nullptr) {
    throw InputError("a task, command or announcement is used before a domain has declared it");
  }
  if (signature->index >= entries.size() || entries[signature->index].signature.get() != signature) {
    throw InputError("'" + signature->name +
                     "' is of another domain, or was declared after the actor was made");
  }
  return signature->index;
}

const Repertoire::Entry* Repertoire::find(std::string_view name, Kind kind, const Args& args) const {
  const auto found = std::ranges::find_if(entries, [&](const Entry& entry) {
    return entry.signature->name == name && entry.signature->kind == kind && entry.signature->fits(args);
  });
  return found == entries.end() ? nullptr : &*found;
}

}  // namespace weft::acting::detail
