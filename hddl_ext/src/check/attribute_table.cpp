#include "check/attribute_table.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

namespace weft::hddl {
namespace {

using Role = Attribute::Role;

struct ReservedName {
  std::string_view name;
  Role role;
};

constexpr auto reserved_names = std::to_array<ReservedName>({
    {"capacity", Role::capacity},
    {"release_time", Role::release_time},
    {"release-time", Role::release_time},
    {"due_date", Role::due_date},
    {"due-date", Role::due_date},
    {"demand", Role::demand},
    {"priority", Role::priority},
    {"vertices", Role::vertices},
    {"edges", Role::edges},
});

bool describes_graph(Role role) {
  return role == Role::vertices || role == Role::edges;
}

/// A name is reserved only on this type and its subtypes: a parcel may have a `priority` of its own.
TypeId reserving_type(Role role, const TypeTable& types) {
  if (role == Role::capacity) {
    return Domain::resource_type;
  }
  return describes_graph(role) ? Domain::object_type : types.request_type();
}

Role role_of(std::string_view name, TypeId holder, const TypeTable& types) {
  for (const ReservedName& reserved : reserved_names) {
    if (same_name(name, reserved.name) && types.is_a(holder, reserving_type(reserved.role, types))) {
      return reserved.role;
    }
  }
  return Role::plain;
}

TypeId read_value_type(const Form& name, const Form* type, Role role, TypeTable& types) {
  if (role != Role::plain && role != Role::capacity && !describes_graph(role)) {
    return {};  // What a request's attributes hold is fixed, whatever the domain calls it.
  }
  while (type != nullptr && type->kind == Form::Kind::square) {
    if (!describes_graph(role)) {
      fail(name, "list-valued attributes such as {} are not supported, except 'vertices' and 'edges'",
           quote(name));
    }
    if (type->items.size() != 1) {
      fail_expected(*type, "one type in the brackets, as in '[place]'");
    }
    type = &type->head();
  }
  const bool is_number = type != nullptr && type->is("number") && !types.declares("number");
  if (is_number && describes_graph(role)) {
    fail(name, "{} is reserved for a graph, and cannot be a number", quote(name));
  }
  return is_number ? TypeId{} : types.read(type);
}

}  // namespace

bool is_capacity(const Fluent& fluent, const TypeTable& types) {
  return fluent.kind == Fluent::Kind::attribute && same_name(fluent.name, "capacity") &&
         types.overlap(fluent.parameters.front(), Domain::resource_type);
}

void AttributeTable::declare(TypeId owner, const Form& list, TypeTable& types, Domain& domain) {
  for (const TypedName& entry : typed_list(list.items)) {
    const Form name = entry.name->is_variable() ? entry.name->part(1) : *entry.name;
    expect_name(name, "an attribute name");
    if (entry.attributes != nullptr) {
      fail_expected(*entry.attributes, "an attribute name");
    }
    const Role role = role_of(name.text, owner, types);
    add(name, {role, owner, read_value_type(name, entry.type, role, types)}, types, domain);
  }
}

void AttributeTable::add(const Form& name, Attribute attribute, const TypeTable& types, Domain& domain) {
  std::vector<Attribute>& namesakes = by_name_.find_or_add(name.text);
  const bool is_fluent = attribute.role == Role::plain || attribute.role == Role::capacity;
  for (const Attribute& other : namesakes) {
    if (other.owner == attribute.owner) {
      fail(name, "duplicate attribute {} of type '{}'", quote(name), types.name(attribute.owner));
    }
    if (is_fluent && (types.is_a(attribute.owner, other.owner) || types.is_a(other.owner, attribute.owner))) {
      fail(name, "duplicate attribute {}: both '{}' and '{}' declare it, and one inherits from the other",
           quote(name), types.name(other.owner), types.name(attribute.owner));
    }
  }
  if (is_fluent) {
    attribute.fluent = domain.fluents.add({std::string{name.text},
                                           Fluent::Kind::attribute,
                                           {attribute.owner},
                                           attribute.value_type,
                                           name.where()});
  }
  namesakes.push_back(attribute);
}

std::optional<Attribute> AttributeTable::declared(TypeId holder, const Form& name, const TypeTable& types,
                                                  Reach reach) const {
  const std::vector<Attribute>* namesakes = by_name_.find(name.text);
  if (namesakes == nullptr) {
    return std::nullopt;
  }
  std::optional<Attribute> found;
  for (const Attribute& attribute : *namesakes) {
    if (reach == Reach::inherited ? types.is_a(holder, attribute.owner)
                                  : types.overlap(holder, attribute.owner)) {
      if (found && found->fluent != attribute.fluent) {
        fail(name, "attribute {} is ambiguous for type '{}': both '{}' and '{}' declare one", quote(name),
             types.name(holder), types.name(found->owner), types.name(attribute.owner));
      }
      found = attribute;
    }
  }
  return found;
}

Attribute AttributeTable::find(TypeId holder, const Form& name, Reach reach, const TypeTable& types,
                               Domain& domain) {
  const Role role = role_of(name.text, holder, types);
  std::optional<Attribute> found = declared(holder, name, types, Reach::inherited);
  if (!found && reach == Reach::subtypes_too) {
    found = declared(holder, name, types, reach);
  }
  if (found) {
    found->role = role == Role::plain ? found->role : role;
    return *found;
  }
  if (role == Role::plain) {
    fail_absent(holder, name, types);
  }
  if (role != Role::capacity) {
    return {role, holder, Domain::object_type};
  }
  if (!undeclared_capacity_.valid()) {
    undeclared_capacity_ =
        domain.fluents.add({"capacity", Fluent::Kind::attribute, {Domain::resource_type}, {}, name.where()});
  }
  return {role, Domain::resource_type, {}, undeclared_capacity_};
}

void AttributeTable::fail_absent(TypeId holder, const Form& name, const TypeTable& types) const {
  std::vector<std::string_view> available;
  for (const std::string_view other : by_name_.names()) {
    if (std::ranges::any_of(*by_name_.find(other), [&](const Attribute& attribute) {
          return types.overlap(holder, attribute.owner);
        })) {
      available.push_back(other);
    }
  }
  std::string hint;
  for (const ReservedName& reserved : reserved_names) {
    const TypeId reserving = reserving_type(reserved.role, types);
    if (types.is_a(holder, reserving)) {
      available.push_back(reserved.name);
    } else if (name.is(reserved.name)) {
      hint = fmt::format("; it is built in only for type '{}'", types.name(reserving));
    }
  }
  hint = hint.empty() ? did_you_mean(name.text, available) : hint;
  constexpr std::size_t most_listed = 12;
  if (hint.empty() && !available.empty() && available.size() <= most_listed) {
    hint = fmt::format("; it has {}", fmt::join(available, ", "));
  }
  fail(name, "type '{}' has no attribute {}{}", types.name(holder), quote(name), hint);
}

}  // namespace weft::hddl
