#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <weft/core/domain.hpp>

#include "check/type_table.hpp"

namespace weft::hddl {

struct Attribute {
  /// The roles after `capacity` are no fluents: they describe a Request or an ObjectGraph.
  enum class Role : std::uint8_t {
    plain,
    capacity,
    release_time,
    due_date,
    demand,
    priority,
    vertices,
    edges
  };

  Role role = Role::plain;
  TypeId owner;
  TypeId value_type;  ///< None for a number. Of a graph's attributes, the type of its vertices.
  FluentId fluent;
};

/// Whether the fluent may be the number of actions that a resource can hold.
bool is_capacity(const Fluent& fluent, const TypeTable& types);

/// The attributes of all types. Unrelated types may use one name, and each then has a fluent of its own.
class AttributeTable {
 public:
  /// An object has its type's attributes. A variable may also stand for an object of a subtype.
  enum class Reach : std::uint8_t { inherited, subtypes_too };

  /// Reads `{?name - type ...}`, and adds the fluents to `domain`.
  void declare(TypeId owner, const Form& list, TypeTable& types, Domain& domain);

  /// The attribute that `name` means for something of type `holder`. A reserved one needs no
  /// declaration; `capacity` then gets its fluent on first use.
  Attribute find(TypeId holder, const Form& name, Reach reach, const TypeTable& types, Domain& domain);

 private:
  void add(const Form& name, Attribute attribute, const TypeTable& types, Domain& domain);
  std::optional<Attribute> declared(TypeId holder, const Form& name, const TypeTable& types,
                                    Reach reach) const;
  [[noreturn]] void fail_absent(TypeId holder, const Form& name, const TypeTable& types) const;

  NameTable<std::vector<Attribute>> by_name_;
  FluentId undeclared_capacity_;
};

}  // namespace weft::hddl
