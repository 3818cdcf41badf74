#pragma once

#include <set>
#include <string>
#include <vector>

#include <weft/htn/cells.hpp>

namespace weft::htn {

/// What a search ran into, and whether its failure proves anything.
class FailureLog {
 public:
  /// `progress` is how far the search had come. The furthest dead ends are the most telling.
  void note(std::size_t progress, std::string cause);
  bool would_keep(std::size_t progress) const;
  void note_missing(const Model& model, FluentId fluent, std::span<const ObjectId> args);
  /// A condition that did not hold read this cell.
  void note_wanting(CellId cell) { wanting_.insert(cell); }
  /// Something failed that might have worked another way.
  void doubt() { in_doubt_ = true; }

  bool in_doubt() const { return in_doubt_; }
  const std::set<CellId>& wanting() const { return wanting_; }
  /// The furthest causes and the missing values, each after a semicolon.
  std::string summary() const;

 private:
  struct DeadEnd {
    std::size_t progress;
    std::string cause;
  };

  std::vector<DeadEnd> dead_ends_;
  std::set<std::string> missing_;
  std::set<CellId> wanting_;
  std::size_t notes_ = 0;
  bool in_doubt_ = false;
};

}  // namespace weft::htn
