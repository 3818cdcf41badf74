#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <weft/core/domain.hpp>
#include <weft/core/problem.hpp>

namespace weft {

/// Names match whatever their letter case; this is the form to compare them in.
std::string fold_case(std::string_view name);

/// A checked domain and problem, with the indexes that every solver needs.
class Model {
 public:
  Model(Domain domain, Problem problem);

  const Domain& domain() const { return domain_; }
  const Problem& problem() const { return problem_; }
  const std::string& name(ObjectId object) const { return problem_.objects[object].name; }

  bool is_a(TypeId type, TypeId ancestor) const { return ancestors_[type][ancestor] != 0; }
  bool is_a(ObjectId object, TypeId type) const { return is_a(problem_.objects[object].type, type); }
  std::span<const ObjectId> objects_of(TypeId type) const { return members_[type]; }

  bool is_resource(ObjectId object) const { return is_a(object, Domain::resource_type); }
  /// How many actions can hold the resource at once.
  std::size_t capacity(ObjectId resource) const { return capacities_[resource]; }
  /// The first of an action's arguments that is out of service or has no capacity, if any.
  ObjectId first_unusable(std::span<const ObjectId> args) const;
  /// Whether the domain has a resource type. Only then may a plan hold repairs.
  bool declares_resources() const;
  /// Whether no action or timed fact changes the fluent. An f-predicate is never static.
  bool is_static(FluentId fluent) const { return changes_[fluent] == 0; }

  /// These return no id for an unknown name.
  TypeId find_type(std::string_view name) const;
  ObjectId find_object(std::string_view name) const;
  TaskId find_task(std::string_view name) const;
  MethodId find_method(std::string_view name) const;
  FluentId find_fluent(std::string_view name) const;

  /// A request for one task, without a window. Throws InputError where the call does not fit.
  Request make_request(std::string name, std::string_view task, const std::vector<std::string>& args) const;
  /// Throws InputError where the name is taken or the window is not within the limits of time.
  RequestId add_request(Request request);

 private:
  friend class ModelEditor;

  void index_types();
  void index_changes();
  void index_membership(ObjectId object);
  void index_capacity(const Fact& fact);

  Domain domain_;
  Problem problem_;
  IdVector<TypeId, IdVector<TypeId, char>> ancestors_;
  IdVector<TypeId, std::vector<ObjectId>> members_;
  IdVector<ObjectId, std::size_t> capacities_;
  IdVector<FluentId, char> changes_;
  std::unordered_map<std::string, ObjectId> objects_by_name_;
  std::unordered_map<std::string, TaskId> tasks_by_name_;
  std::unordered_map<std::string, MethodId> methods_by_name_;
  std::unordered_map<std::string, FluentId> fluents_by_name_;
  std::unordered_map<std::string, RequestId> requests_by_name_;
};

}  // namespace weft
