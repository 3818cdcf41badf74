#pragma once

// UCT (Kocsis and Szepesvári 2006) over the decisions of one search.
//
// A node goes by all that has happened on the way to it. The paper merges equal states and stacks, but a
// method's local variables cannot be compared. Since the past is then shared, a node can learn from the
// utility of whole rollouts, which need not be a sum.

#include <limits>
#include <unordered_map>
#include <vector>

#include <weft/core/random.hpp>

namespace weft::acting {

class Tree {
 public:
  enum class Mode : std::uint8_t { explore, exploit };

  explicit Tree(double exploration) : exploration_(exploration) {}

  void begin_rollout(Mode mode);
  /// Each rollout adds one node, and chooses at random below it.
  bool has_left() const { return has_left_; }
  std::size_t choose(std::uint64_t key, std::size_t count, Random& random);
  void learn(double utility);

  /// The option with the best mean at the first decision.
  std::size_t best() const { return root_ == nullptr ? 0 : best_at(*root_, 0); }

 private:
  struct Arm {
    double visits = 0;
    double mean = 0;
  };
  struct Node {
    std::vector<Arm> arms;
    std::vector<std::size_t> untried;
    double visits = 0;
    double least = std::numeric_limits<double>::infinity();
    double most = -std::numeric_limits<double>::infinity();
  };
  struct Visit {
    Node* node;
    std::size_t arm;
  };

  static std::size_t best_at(const Node& node, double bonus);

  double exploration_;
  std::unordered_map<std::uint64_t, Node> nodes_;
  const Node* root_ = nullptr;
  std::vector<Visit> path_;
  Mode mode_ = Mode::explore;
  bool has_left_ = false;
};

}  // namespace weft::acting
