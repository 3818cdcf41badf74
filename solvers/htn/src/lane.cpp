#include "lane.hpp"

#include <algorithm>

namespace weft::htn {

Lane::Lane(const PlainWorld::Setup& setup, RequestId request, const Budget& budget, Restarts::Policy policy)
    : hierarchy_(setup.hierarchy),
      cells_(setup.cells),
      request_(request),
      tree_(trail_, hierarchy_),
      world_(trail_, tree_, setup),
      restarts_(budget, {Outlook::sequential, Outlook::immediate}, policy) {}

bool Lane::advance(std::size_t steps) {
  while (verdict_ == Restarts::Verdict::again && steps > 0) {
    if (!search_) {
      search_.emplace(Workspace{trail_, hierarchy_, cells_, tree_}, world_, request_, restarts_.bounds());
    }
    const std::size_t before = search_->steps();
    const Search::Status status = search_->run(steps);
    if (status == Search::Status::solved || status == Search::Status::paused) {
      return status == Search::Status::solved;
    }
    steps -= std::min(steps, search_->steps() - before + 1);
    verdict_ = restarts_.after(*search_, status);
    search_.reset();
  }
  return false;
}

void Lane::export_to(Plan& plan, Time time) const {
  const Model& model = hierarchy_.model();
  Tree::Leaves leaves;
  for (const NodeId leaf : world_.actions()) {
    const Args args = tree_.args(leaf);
    leaves.emplace_back(leaf, plan.actions.add({.action = model.domain().tasks[tree_[leaf].task].action,
                                                .args = {args.begin(), args.end()},
                                                .start = time,
                                                .request = request_}));
  }
  std::ranges::sort(leaves);
  plan.requests.push_back(tree_.export_request(search_->root(), leaves, plan));
}

}  // namespace weft::htn
