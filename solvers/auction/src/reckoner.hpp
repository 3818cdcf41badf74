#pragma once

#include <unordered_map>

#include <weft/auction/pricer.hpp>

#include "waits.hpp"

namespace weft::auction {

/// A leaf in a robot's list of work. One that a decomposition has just made up has the label of the node that
/// it is for.
struct Piece {
  const Task* task = nullptr;
  Label label;
};
using Pieces = std::vector<Piece>;

/// What a pricer has said, for as long as the world stays the same.
struct Memory {
  std::unordered_map<std::uint64_t, double> costs;
  std::unordered_map<std::uint64_t, std::optional<Node>> decompositions;
};

/// Asks one robot's pricer about work on one board, and never the same thing twice.
class Reckoner {
 public:
  struct Placing {
    double cost = unaffordable;
    std::size_t position = 0;
  };

  Reckoner(Pricer& pricer, Memory& memory, const Survey& survey, const std::string& self, bool with_others);

  const Survey& survey() const { return survey_; }
  const Rules& rules() const { return survey_.board().rules; }
  const std::string& self() const { return self_; }

  Pieces agenda() const;
  double cost(const Pieces& work);
  /// Whether it matters where new work goes in the agenda.
  bool minds_the_order() const { return survey_.is_ordered() || !pricer_.finds_the_order(); }
  double load() { return cost(agenda()); }
  /// The cheapest place for `more` in `work` that keeps all waits.
  Placing place(const Pieces& work, const Pieces& more);
  /// Null where it has none. The node stays where it is for as long as the memory.
  const Node* decompose(const Task& task, const Pieces& work, std::span<const Pricer::Fixed> fixed);
  double least_cost(const Pieces& work, const Task& task);

 private:
  const Waits& waits();
  bool keeps_parts_apart(const Pieces& work) const;
  double cost_among_others(const Pieces& work);

  Pricer& pricer_;
  Memory& memory_;
  const Survey& survey_;
  const std::string& self_;
  bool with_others_;
  std::optional<Waits> waits_;
};

}  // namespace weft::auction
