#pragma once

#include <weft/core/model.hpp>

namespace weft {

/// How much a model holds, so that what is added later can be taken back.
struct ModelExtent {
  std::size_t objects = 0;
  std::size_t facts = 0;
  std::size_t requests = 0;

  static ModelExtent of(const Model& model);
};

/// Keeps the model of a live scheduler current. Whoever has indexed the model must be told.
class ModelEditor {
 public:
  explicit ModelEditor(Model& model) : model_(model), problem_(model.problem_) {}

  void truncate(ModelExtent extent);
  /// Throws InputError where the name is taken.
  ObjectId add_object(Object object);
  /// Replaces the fact at this index or, one past the last, adds it.
  void set_fact(std::size_t index, Fact fact);
  void set_due(RequestId request, Time due) { problem_.requests[request].due = due; }
  void drop_first_timed_fact() { problem_.timed_facts.erase(problem_.timed_facts.begin()); }
  /// Its name is free again.
  void close(RequestId request);

 private:
  Model& model_;
  Problem& problem_;
};

}  // namespace weft
