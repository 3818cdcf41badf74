#pragma once

#include <set>
#include <span>

#include <weft/stn/network.hpp>

#include "survey.hpp"

namespace weft::auction {

/// Who waits for whom, as a temporal network: the tree's orders, the board's waits, and each robot's agenda.
/// Every leaf takes some time, so a cycle of waits is a contradiction.
class Waits {
 public:
  explicit Waits(const Survey& survey);

  bool is_consistent() const { return is_consistent_; }
  /// Every order of the leaves by this keeps all waits.
  Time earliest(Label label) const { return network_.earliest(start(label)); }
  /// The nodes that must end before any of this one, or that cannot start until it has ended.
  const std::set<Label>& before(Label label) const;
  const std::set<Label>& after(Label label) const;

 private:
  static stn::PointId start(Label label) { return stn::PointId{2 * label.index() + 1}; }
  static stn::PointId end(Label label) { return stn::PointId{2 * label.index() + 2}; }
  static Label owner(stn::PointId point) { return Label{(point.index() - 1) / 2}; }

  void add(stn::PointId from, stn::PointId to, Time gap = {});
  void add_tree(const Node& node);
  template <class Neighbours>
  const std::set<Label>& reached_from(stn::PointId first, Endpoint wanted,
                                      const Neighbours& neighbours) const;

  Trail trail_;
  stn::Network network_{trail_};
  bool is_consistent_ = true;
  mutable std::map<stn::PointId, std::set<Label>> reached_;
};

}  // namespace weft::auction
