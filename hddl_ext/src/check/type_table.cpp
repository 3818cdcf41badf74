#include "check/type_table.hpp"

#include <algorithm>

#include "check/digraph.hpp"

namespace weft::hddl {
namespace {

constexpr std::string_view resource_name = "discrete_reusable_resource";

/// The model keeps a table of every pair of types.
constexpr std::size_t max_types = 10'000;

void check_room(std::size_t count, const Form& form) {
  if (count >= max_types) {
    fail(form, "there are more types than the limit of {}", max_types);
  }
}

Forms alternatives(const Form& type) {
  if (!type.is_round()) {
    return {&type, 1};
  }
  if (!expect_call(type, "a type").is("either")) {
    fail(type, "expected a type or '(either ...)', found {}{}", quote(type),
         did_you_mean(type.head().text, {{"either"}}));
  }
  if (type.args().empty()) {
    fail(type, "'either' needs at least one type");
  }
  return type.args();
}

}  // namespace

TypeTable::TypeTable(std::span<const TypedName> declarations) {
  ids_.add("object", Domain::object_type);
  ids_.add(resource_name, Domain::resource_type);
  const std::vector<Link> links = declare_all(declarations);
  if (ids_.add("request", TypeId{types_.size()})) {
    types_.add({"request"});
  }
  request_type_ = *ids_.find("request");
  connect(links);
}

TypeId TypeTable::declare(const Form& name) {
  if (ids_.add(expect_name(name, "a type name"), TypeId{types_.size()})) {
    check_room(types_.size(), name);
    types_.add({std::string{name.text}});
  }
  return *ids_.find(name.text);
}

std::vector<TypeTable::Link> TypeTable::declare_all(std::span<const TypedName> declarations) {
  for (const TypedName& entry : declarations) {
    declare(*entry.name);
  }
  std::vector<Link> links;
  for (const TypedName& entry : declarations) {
    for (const Form& parent : entry.type == nullptr ? Forms{} : alternatives(*entry.type)) {
      // Declared by mention, a misspelt resource type would quietly make a domain without resources.
      if (!declares(parent.text) && !did_you_mean(parent.text, {{resource_name}}).empty()) {
        fail_unknown(parent, "type", {{resource_name}});
      }
      const Link link{declare(*entry.name), declare(parent), &parent};
      if (link.child == Domain::object_type && link.parent != Domain::object_type) {
        fail(*entry.name, "'object' is the root of all types, and cannot be a subtype of {}", quote(parent));
      }
      if (link.parent != Domain::object_type) {
        links.push_back(link);
      }
    }
  }
  return links;
}

void TypeTable::connect(const std::vector<Link>& links) {
  std::vector<Arc> arcs;
  for (const Link& link : links) {
    arcs.push_back({link.child.index(), link.parent.index()});
    std::vector<TypeId>& parents = types_[link.child].parents;
    if (std::ranges::find(parents, link.parent) == parents.end()) {
      parents.push_back(link.parent);
    }
  }
  const Sorting sorting = sort_topologically(types_.size(), arcs);
  if (!sorting.cycle.empty()) {
    std::string chain = name(links[sorting.cycle.front()].child);
    for (const std::size_t link : sorting.cycle) {
      chain += " - " + name(links[link].parent);
    }
    fail(*links[sorting.cycle.back()].where, "the types form a cycle: {}", chain);
  }
  extents_.assign(types_.size(), boost::dynamic_bitset<>(types_.size()));
  for (const std::size_t index : sorting.order) {
    const TypeId type{index};
    if (types_[type].parents.empty() && type != Domain::object_type) {
      types_[type].parents.push_back(Domain::object_type);
    }
    extents_[type].set(index);
    for (const TypeId parent : types_[type].parents) {
      extents_[parent] |= extents_[type];
    }
  }
}

TypeId TypeTable::read(const Form* form) {
  if (form == nullptr) {
    return Domain::object_type;
  }
  if (form->is_list()) {
    if (form->kind == Form::Kind::square) {
      fail(*form, "list types are not supported, except for the attributes 'vertices' and 'edges'");
    }
    if (!form->is_round()) {
      fail_expected(*form, "a type");
    }
    std::vector<TypeId> members;
    for (const Form& member : alternatives(*form)) {
      members.push_back(read(&member));
    }
    check_room(types_.size(), *form);
    return either(std::move(members));
  }
  if (const TypeId* type = ids_.find(form->text)) {
    return *type;
  }
  if (form->is("number")) {
    fail(*form, "parameters and objects of type 'number' are not supported; use a function or an attribute");
  }
  expect_name(*form, "a type");
  fail_unknown(*form, "type", ids_.names());
}

TypeId TypeTable::either(std::vector<TypeId> members) {
  std::ranges::sort(members);
  members.erase(std::unique(members.begin(), members.end()), members.end());
  if (const auto known = unions_.find(members); known != unions_.end()) {
    return known->second;
  }
  boost::dynamic_bitset<> extent = extents_[members.front()];
  Type type{.name = "(either"};
  for (const TypeId member : members) {
    extent |= extents_[member];
    type.name += " " + name(member);
  }
  type.name += ")";
  for (const TypeId member : members) {
    if (extents_[member] == extent) {
      return member;
    }
  }
  // What all members are, the union is too: one of two resource types is a resource.
  for (const TypeId named : IdRange<TypeId>{extent.size()}) {
    if (extent.is_subset_of(extents_[named])) {
      type.parents.push_back(named);
    }
  }
  const TypeId id = types_.add(std::move(type));
  extents_.add(std::move(extent));
  for (const TypeId member : members) {
    types_[member].parents.push_back(id);
  }
  unions_.emplace(std::move(members), id);
  return id;
}

}  // namespace weft::hddl
