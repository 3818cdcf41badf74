#pragma once

// The generator's rail with a shelf at each block, and random requests for it.

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include <weft/core/random.hpp>
#include <weft/scheduler/scheduler.hpp>

namespace weft::trials {

struct Rail {
  std::size_t blocks = 8;
  std::size_t arms = 2;

  /// It has no requests.
  std::string problem() const;
  Model model() const;
};

class Workload {
 public:
  Workload(Rail rail, std::uint64_t seed) : rail_(rail), random_(seed) {}

  /// Brings an item of its own, which lies on any shelf.
  Submission with_new_item(const std::string& name);
  /// Moves the item of the last request in this slot on, so that request must be over. The first brings it.
  Submission with_item(const std::string& name, std::size_t slot);

 private:
  /// Sets `shelf` to the target, which is one that some arm can reach as well.
  Submission carry(const std::string& name, const std::string& item, std::size_t& shelf);

  Rail rail_;
  Random random_;
  std::vector<std::size_t> shelves_;  ///< Where each slot's item is. Shelves count from 1.
};

}  // namespace weft::trials
