#include "recording.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <unordered_map>

#include "draft.hpp"
#include "listing.hpp"

namespace weft::placement {
namespace {

class Recorder {
 public:
  Recorder(PartialPlan& plan, Books& books, const IdVector<RequestId, JobNumber>& jobs)
      : plan_(plan), books_(books), jobs_(jobs) {}

  void run() {
    remove_dropped();
    add_trees();
    std::size_t first_new = plan_.steps.size();
    while (first_new > 0 && plan_.steps[StepIndex{first_new - 1}].number == ActionNumber{}) {
      --first_new;
    }
    Time reordered_from = Time::infinity();
    for (std::size_t index = first_new; index < plan_.steps.size(); ++index) {
      Step& step = plan_.steps.edit(StepIndex{index});
      step.number = numbers_by_start_[step.start] = number_for(step);
      reordered_from = step.appended ? reordered_from : std::min(reordered_from, plan_.earliest(step.start));
    }
    std::for_each(plan_.steps.begin() + static_cast<std::ptrdiff_t>(first_new), plan_.steps.end(),
                  [this](const Step& step) { add_commitment(step); });
    if (reordered_from.finite()) {
      rank_by_time(reordered_from);
    }
  }

 private:
  using Call = std::tuple<RequestId, ActionId, std::vector<ObjectId>>;

  struct Turn {
    timelines::Moment moment;
    Commitment* commitment;
    Endpoint endpoint;
    stn::PointId point;
  };

  Job& job_of(RequestId request) { return books_.edit(jobs_[request]); }

  void remove_dropped() {
    std::map<RequestId, std::set<ActionNumber>> gone;
    for (; !plan_.dropped.empty(); plan_.dropped.pop_back()) {
      gone[plan_.dropped.back().request].insert(plan_.dropped.back().number);
    }
    for (const auto& [request, numbers] : gone) {
      std::vector<Commitment>& all = job_of(request).commitments;
      const auto dropped = std::ranges::stable_partition(
          all, [&, &numbers = numbers](const Commitment& one) { return !numbers.contains(one.number); });
      std::ranges::sort(dropped, {}, &Commitment::start_rank);
      for (Commitment& one : dropped) {
        spare_numbers_.emplace(Call{request, one.action, std::move(one.args)}, one.number);
      }
      all.erase(dropped.begin(), dropped.end());
    }
  }

  void add_trees() {
    std::map<NodeId, std::vector<PartialPlan::NewLeaf>> by_root;
    plan_.branches.resize(plan_.tree.size());
    for (const PartialPlan::NewLeaf leaf : plan_.new_leaves) {
      // A trial that was undone may have left its branches under these ids.
      NodeId root = leaf.node;
      for (plan_.branches[root] = {}; plan_.tree[root].parent.valid(); plan_.branches[root] = {}) {
        root = plan_.tree[root].parent;
      }
      by_root[root].push_back(leaf);
    }
    while (!plan_.new_leaves.empty()) {
      plan_.new_leaves.pop_back();
    }
    for (const NodeId root : plan_.roots) {
      if (const auto leaves = by_root.find(root); leaves != by_root.end()) {
        add_tree(job_of(plan_.tree[root].request), leaves->second);
      }
    }
  }

  void add_tree(Job& job, std::span<const PartialPlan::NewLeaf> leaves) {
    IdVector<BranchId, BranchId> moved(job.tree.size());
    job.tree.clear();
    for (const auto [leaf, was] : leaves) {
      add_path(job, leaf);
      if (was.valid()) {
        moved[was] = plan_.branches[leaf];
      }
    }
    for (Commitment& one : job.commitments) {
      one.leaf = one.leaf.valid() ? moved[one.leaf] : one.leaf;
    }
    std::erase_if(job.commitments,
                  [](const Commitment& one) { return !one.action.valid() && !one.leaf.valid(); });
  }

  void add_path(Job& job, NodeId leaf) {
    const htn::Tree& tree = plan_.tree;
    std::vector<NodeId> path;
    for (NodeId node = leaf; node.valid() && !plan_.branches[node].valid(); node = tree[node].parent) {
      path.push_back(node);
    }
    for (; !path.empty(); path.pop_back()) {
      const htn::Tree::Node& node = tree[path.back()];
      Branch branch{node.parent.valid() ? plan_.branches[node.parent] : BranchId{}, node.subtask,
                    node.method};
      if (node.first_child.valid()) {
        branch.binding = tree.binding(path.back());
        branch.binding.resize(tree.network(path.back()).scope.parameter_count);
      }
      plan_.branches[path.back()] = job.tree.add(std::move(branch));
    }
  }

  ActionNumber number_for(const Step& step) {
    const auto [spare, end] =
        spare_numbers_.equal_range({step.request, step.action, {step.args.begin(), step.args.end()}});
    return spare != end ? spare_numbers_.extract(spare).mapped() : ActionNumber{++books_.tallies().actions};
  }

  void add_commitment(const Step& step) {
    const auto follower = numbers_by_start_.find(step.leads_to);
    Commitment commitment{
        .number = step.number,
        .action = step.action,
        .args = {step.args.begin(), step.args.end()},
        .leaf = step.is_repair() ? BranchId{} : plan_.branches[step.leaf.node],
        .repair = step.is_repair(),
        .start = plan_.earliest(step.start),
        .end = plan_.earliest(step.end),
        .start_rank = ++books_.tallies().ranks,
        .end_rank = ++books_.tallies().ranks,
        .shortest = plan_.timelines[step.token].shortest,
        .longest = plan_.timelines[step.token].longest,
        .leads_to = follower == numbers_by_start_.end() ? ActionNumber{} : follower->second};
    const htn::Args resources = resources_of(plan_.model(), step);
    for (std::size_t index = 0; index < resources.size(); ++index) {
      if (const std::uint32_t lane = plan_.timelines.lane_of(step.token, resources[index]); lane > 0) {
        commitment.lanes.resize(resources.size());
        commitment.lanes[index] = lane;
      }
    }
    job_of(step.request).commitments.push_back(std::move(commitment));
  }

  /// Times never fall along a timeline, so the events from some time on may all follow the others, in the
  /// order of their times.
  void rank_by_time(Time from) {
    const auto is_later = [&](const Step& step) {
      return step.phase != Phase::done && plan_.earliest(step.end) >= from;
    };
    const StepIndex first{
        static_cast<std::size_t>(std::ranges::find_if(plan_.steps, is_later) - plan_.steps.begin())};
    std::vector<Turn> turns;
    for (const StepIndex index : list_in_time(plan_, first).order) {
      if (const Step& step = plan_.steps[index]; is_later(step)) {
        Commitment* commitment = commitment_of(step);
        commitment->end = plan_.earliest(step.end);
        if (step.phase == Phase::planned && plan_.earliest(step.start) >= from) {
          commitment->start = plan_.earliest(step.start);
          turns.push_back(
              {plan_.timelines.moment(step.token, Endpoint::start), commitment, Endpoint::start, step.start});
        }
        turns.push_back(
            {plan_.timelines.moment(step.token, Endpoint::end), commitment, Endpoint::end, step.end});
      }
    }
    std::ranges::stable_sort(turns, {}, &Turn::moment);
    for (std::span rest{turns}; !rest.empty(); rest = rest.subspan(1)) {
      lead_with_first_end(rest);
      const auto& [moment, commitment, endpoint, point] = rest.front();
      (endpoint == Endpoint::start ? commitment->start_rank : commitment->end_rank) =
          ++books_.tallies().ranks;
    }
  }

  /// Ends that coincide and commute have an order on the timelines that the listing does not show.
  void lead_with_first_end(std::span<Turn> turns) const {
    const std::span tied{turns.begin(),
                         std::ranges::upper_bound(turns, turns.front().moment, {}, &Turn::moment)};
    const auto is_free = [&](const Turn& turn) {
      bool waits = false;
      plan_.network.for_each_into(turn.point, [&](stn::ConstraintId id) {
        waits = waits || std::ranges::count(tied, plan_.network[id].from, &Turn::point) > 0;
      });
      return !waits;
    };
    if (tied.size() > 1 && std::ranges::count(tied, Endpoint::start, &Turn::endpoint) == 0) {
      if (const auto first = std::ranges::find_if(tied, is_free); first != tied.end()) {
        std::rotate(tied.begin(), first, first + 1);
      }
    }
  }

  Commitment* commitment_of(const Step& step) {
    if (!commitments_.contains(step.number)) {
      for (Commitment& one : job_of(step.request).commitments) {
        commitments_[one.number] = &one;
      }
    }
    return commitments_.at(step.number);
  }

  PartialPlan& plan_;
  Books& books_;
  const IdVector<RequestId, JobNumber>& jobs_;
  std::multimap<Call, ActionNumber> spare_numbers_;
  std::unordered_map<stn::PointId, ActionNumber> numbers_by_start_;
  std::unordered_map<ActionNumber, Commitment*> commitments_;
};

}  // namespace

void record(PartialPlan& plan, Books& books, const IdVector<RequestId, JobNumber>& jobs) {
  Recorder(plan, books, jobs).run();
}

}  // namespace weft::placement
