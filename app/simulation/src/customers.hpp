#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <weft/core/random.hpp>
#include <weft/scheduler/scheduler.hpp>

namespace weft::simulation {

/// Makes up requests: the tasks of the problem's own, with other arguments of the same types.
class Customers {
 public:
  Customers(Model model, std::uint64_t seed);

  /// Submits one request, if few are pending and it can think of one that is accepted.
  void visit(Scheduler& scheduler, const SearchOptions& search);

 private:
  /// A task that the problem asks for, and the type of each object that it asks for it with.
  struct Pattern {
    TaskId task;
    std::vector<TypeId> types;
  };

  void learn_patterns();
  void learn_candidates();
  std::optional<std::vector<std::string>> draw_task(std::set<ObjectId> taken);
  bool place(Submission submission, Scheduler& scheduler, const SearchOptions& search);

  Model model_;
  Random random_;
  std::vector<Pattern> patterns_;
  IdVector<TypeId, std::vector<ObjectId>> candidates_;
  std::size_t name_clashes_ = 0;
};

}  // namespace weft::simulation
