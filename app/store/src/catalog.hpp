#pragma once

// From ids to the names that are stored, and back.

#include <deque>
#include <mutex>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

#include <weft/core/model.hpp>

namespace weft::store {

/// Several types may have an attribute of one name, so this is "TYPE NAME" for an attribute.
std::string qualified_name(const Domain& domain, FluentId fluent);

/// The model, and the objects that have been stored since. Only `object` may be called beside `add`.
class Catalog {
 public:
  explicit Catalog(const Model& model);

  const Model& model() const { return *model_; }
  const Domain& domain() const { return model_->domain(); }
  /// Whether the domain lets an effect give the fluent an argument or a value outside its declared types.
  bool is_loosely_typed(FluentId fluent) const { return loose_[fluent] != 0; }

  void add(Object object);
  const std::deque<Object>& added() const { return added_; }
  /// An id past the stored objects is one of those that are `arriving`. Throws Damage past these.
  const Object& object(ObjectId id, std::span<const Object> arriving = {}) const;

  /// These return no id for an unknown name.
  ObjectId find_object(std::string_view name) const;
  TypeId find_type(std::string_view name) const;
  FluentId find_fluent(std::string_view qualified) const;
  ActionId find_action(std::string_view name) const;
  RequestId find_request(std::string_view name) const;

 private:
  template <class Key>
  using Index = std::unordered_map<std::string, Key>;

  const Model* model_;
  IdVector<FluentId, char> loose_;
  Index<TypeId> types_;
  Index<FluentId> fluents_;
  Index<RequestId> requests_;
  Index<ObjectId> added_by_name_;
  mutable std::mutex adding_;
  std::deque<Object> added_;  ///< A deque, so that references outlast `add`.
};

}  // namespace weft::store
