#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "instance.hpp"

namespace weft::validation {

/// Lists the matchings of an instance under which every child unifies with its subtask, except the one
/// in which the children are listed. It backtracks over the subtasks, and offers each the unused children
/// that call its task, the earliest first.
class Permutations {
 public:
  enum class Orderings : std::uint8_t { keep, ignore };

  /// `binding` holds what the instance's own task fixes.
  Permutations(const Model& model, const Tree& tree, const Instance& instance, Binding binding,
               Orderings orderings);

  /// Nothing, where there are no more or the budget is spent.
  std::optional<Matching> next(Budget& budget);

 private:
  /// A child as an index sorts it: by its call, and then by when it starts.
  struct Entry {
    Call call;
    StateId start = initial_state;
    std::size_t child = 0;

    bool operator<(const Entry& other) const;
  };

  /// The choice made for one subtask.
  struct Level {
    std::optional<std::size_t> child;
    std::vector<VariableId> bound;  ///< By this choice.
    StateId finish;                 ///< Of its actions and all that are ordered before them.
  };

  Entry by_call(std::size_t child) const;
  Entry by_task(std::size_t child) const;
  std::optional<std::size_t> candidate_after(const Subtask& subtask, std::optional<std::size_t> tried) const;
  bool advance(SubtaskId subtask, Budget& budget);
  bool take(SubtaskId subtask, std::size_t child);
  void unbind(Level& level);
  std::optional<Matching> unless_as_listed() const;

  const Model& model_;
  const Tree& tree_;
  Instance instance_;
  Binding binding_;
  Orderings orderings_;
  std::set<Entry> unused_by_call_;
  std::set<Entry> unused_by_task_;  ///< Without arguments, for subtasks whose own are not yet bound.
  IdVector<SubtaskId, Level> levels_;
};

}  // namespace weft::validation
