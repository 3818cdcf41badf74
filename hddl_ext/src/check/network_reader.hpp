#pragma once

#include <vector>

#include "check/sync.hpp"
#include "check/term_reader.hpp"

namespace weft::hddl {

/// Builds the network of a method, of `:htn` or of a request. Calls can add parameters, so read all of
/// them before any condition.
class NetworkReader {
 public:
  NetworkReader(Symbols& symbols, Forms parameters) : terms_(symbols, parameters) {}

  /// The keywords that `read` knows, followed by `others`.
  static std::vector<Keyword> keywords(std::initializer_list<Keyword> others);

  TermReader& terms() { return terms_; }

  /// The task and arguments of `(task ...)` or `[task ...]`.
  Subtask call(const Form& form);

  /// The subtasks, their order, the sync constraints and `:constraints`.
  void read(const Fields& fields);

  void add(Subtask subtask) { network_.subtasks.add(std::move(subtask)); }
  void add(Condition condition) { network_.conditions.push_back(std::move(condition)); }
  Network finish();

 private:
  Term bind_attribute(const Form& form, TypedTerm attribute);
  std::vector<Subtask> read_subtasks(const std::vector<const Form*>& forms, Labels& labels);

  TermReader terms_;
  Network network_;
  NameTable<VariableId> bound_attributes_;
};

}  // namespace weft::hddl
