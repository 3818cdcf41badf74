#pragma once

// What must hold of a ledger's parts for a scheduler to index with them. Each check throws Damage.

#include <span>

#include <weft/core/ledger.hpp>

#include "catalog.hpp"

namespace weft::store {

class Checks {
 public:
  /// `arriving` are the objects that come with the change, and are not in the catalog yet.
  explicit Checks(const Catalog& catalog, std::span<const Object> arriving = {})
      : catalog_(catalog), arriving_(arriving) {}

  void new_objects() const;
  void tallies(const Tallies& tallies) const;
  void fact(const Fact& fact) const;
  void job(const Job& job) const;

 private:
  bool is_a(ObjectId object, TypeId type) const;
  bool can_hold(FluentId fluent, Value value) const;
  void request(const Job& job) const;
  void binding(const Binding& binding, const Scope& scope) const;
  const Network& network(const Job& job, BranchId branch) const;
  const Task& task(const Job& job, BranchId branch) const;
  void tree(const Job& job) const;
  void call(const Commitment& commitment) const;
  void commitment(const Job& job, const Commitment& commitment) const;

  const Catalog& catalog_;
  std::span<const Object> arriving_;
};

/// That the job uses only numbers and ranks that have been given out.
void check_counted(const Job& job, const Tallies& tallies);
/// That no two jobs share a name or an action number.
void check_distinct(const Ledger& ledger);

}  // namespace weft::store
