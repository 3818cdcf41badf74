#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include <boost/dynamic_bitset.hpp>

#include <weft/core/domain.hpp>

#include "syntax/patterns.hpp"

namespace weft::hddl {

/// The type hierarchy. A type is held as the set of named types that its objects can have, so subtyping
/// is inclusion, `either` is union, and two types overlap where their sets do.
class TypeTable {
 public:
  /// From the entries of `:types`. A type that appears only as a supertype is declared by that.
  explicit TypeTable(std::span<const TypedName> declarations);

  /// A name or `(either ...)`; null stands for `object`.
  TypeId read(const Form* form);

  bool declares(std::string_view name) const { return ids_.contains(name); }
  TypeId request_type() const { return request_type_; }
  const std::string& name(TypeId type) const { return types_[type].name; }
  const IdVector<TypeId, Type>& types() const { return types_; }

  bool is_a(TypeId type, TypeId ancestor) const { return extents_[type].is_subset_of(extents_[ancestor]); }
  /// Whether one object can be of both types.
  bool overlap(TypeId left, TypeId right) const { return extents_[left].intersects(extents_[right]); }

 private:
  struct Link {
    TypeId child;
    TypeId parent;
    const Form* where;
  };

  TypeId declare(const Form& name);
  std::vector<Link> declare_all(std::span<const TypedName> declarations);
  void connect(const std::vector<Link>& links);
  TypeId either(std::vector<TypeId> members);

  IdVector<TypeId, Type> types_ = Domain{}.types;
  IdVector<TypeId, boost::dynamic_bitset<>> extents_;
  NameTable<TypeId> ids_;
  std::map<std::vector<TypeId>, TypeId> unions_;
  TypeId request_type_;
};

}  // namespace weft::hddl
