#include <map>

#include <boost/pending/disjoint_sets.hpp>

#include <weft/htn/groups.hpp>

namespace weft::htn {

std::vector<std::vector<SubtaskId>> groups_of(const Network& network, std::span<const Ordering> links) {
  boost::disjoint_sets_with_storage<> sets(network.subtasks.size());
  for (const auto [first, second] : links) {
    sets.union_set(first.index(), second.index());
  }
  std::map<std::size_t, std::size_t> by_leader;
  std::vector<std::vector<SubtaskId>> groups;
  for (const SubtaskId subtask : network.subtasks.ids()) {
    const auto [group, is_new] = by_leader.try_emplace(sets.find_set(subtask.index()), groups.size());
    (is_new ? groups.emplace_back() : groups[group->second]).push_back(subtask);
  }
  return groups;
}

}  // namespace weft::htn
