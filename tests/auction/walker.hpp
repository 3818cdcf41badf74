#pragma once

#include <map>
#include <set>

#include <gmock/gmock.h>

#include <weft/auction/team.hpp>

namespace weft::test {

using auction::Node;

/// A robot on a line. The task (at X) takes it to X, and (either X Y) to whichever it likes.
class Walker : public auction::Pricer {
 public:
  explicit Walker(double start) : start_(start) {}

  double cost(auction::Tasks tasks, Order order) override;
  std::optional<Node> decompose(const auction::Task& task, auction::Tasks held,
                                std::span<const Fixed> fixed) override;
  double least_cost(auction::Tasks held, const auction::Task& task) override;

  bool finds_the_order() const override { return sorts; }

  bool sorts = true;
  std::set<double> out_of_reach;
  std::size_t questions = 0;

 private:
  double start_;
};

Node spot(int place);
Node spots(const std::vector<int>& places);
/// Named "a", "b" and so on.
std::vector<std::shared_ptr<Walker>> add_walkers(auction::Team& team, const std::vector<double>& starts);
/// The last arguments of a robot's tasks, in its order.
std::vector<std::string> work_of(const auction::Outcome& outcome, const std::string& robot);
Node held_by(const std::string& robot, Node node);

}  // namespace weft::test
