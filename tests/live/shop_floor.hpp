#pragma once

// What really goes on in a RailCell. It shares nothing with the scheduler, and objects to any order that the
// machines could not carry out.

#include <map>
#include <set>
#include <string>
#include <vector>

#include <weft/core/random.hpp>
#include <weft/scheduler/messages.hpp>

#include "support/rail_cells.hpp"

namespace weft::test {

class ShopFloor {
 public:
  explicit ShopFloor(const RailCell& cell);

  void put(const std::string& tray, int station) { trays_[tray] = "p" + std::to_string(station); }
  /// Empty if it can.
  std::string start(const Order& order);
  void finish(const Order& order);
  /// Returns what an operator then sees: an arm that has stopped on either segment, or a tray that has
  /// fallen.
  std::vector<Statement> fail(const Order& order, Random& random);
  /// A station, or the arm that holds it.
  const std::string& place_of(const std::string& tray) const { return trays_.at(tray); }
  bool are_all_grippers_empty() const;

 private:
  struct Arm {
    std::string segment;
    std::string target;  ///< While it glides.
    std::string load;
    bool is_raised = true;
    bool is_busy = false;

    std::string station() const { return "p" + segment.substr(1); }
  };

  bool can(const Arm& arm, const Order& order) const;

  std::set<std::pair<std::string, std::string>> edges_;
  std::map<std::string, Arm> arms_;
  std::map<std::string, std::string> trays_;
};

}  // namespace weft::test
