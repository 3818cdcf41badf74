// The search that works for any model: place all requests again, in another order or with other preferences.

#include <algorithm>
#include <array>

#include "contest.hpp"
#include "workers.hpp"

namespace weft::improve {
namespace {

/// Steps put on the timelines at effort 1, over all chains.
constexpr double insertions_for_each_step = 4'000;
constexpr double most_insertions = 400'000;
constexpr std::size_t reinsertion_rounds = 8;
constexpr std::size_t steps_for_a_request = 2'000;

/// How one request is placed.
struct Entry {
  RequestId request;
  Objective objective = Objective::makespan;
  std::size_t option_cap = 1;
  std::optional<std::uint64_t> shuffle;
};

struct Tally {
  std::size_t refused = std::numeric_limits<std::size_t>::max();
  Time value = Time::infinity();

  friend auto operator<=>(const Tally&, const Tally&) = default;
};

class Climber {
 public:
  Climber(const Brief& brief, std::uint64_t seed) : brief_(&brief), random_(seed) {
    for (const RequestId request : brief.requests) {
      entries.push_back({request, brief.settings.objective, brief.settings.option_cap});
    }
  }

  /// Goes on until its work in all has reached the given amount.
  void climb(std::size_t until_work, Time enough) {
    while (work_ < until_work && tally > Tally{0, enough} && !brief_->settings.budget.stop.reached()) {
      std::vector<Entry> candidate = entries;
      do {
        change(candidate);
      } while (random_.below(3) == 0);
      try_out(std::move(candidate));
    }
  }

  std::vector<Entry> entries;
  Tally tally;
  std::unique_ptr<placement::Schedule> found;  ///< Complete, and better than all before it.

 private:
  void change(std::vector<Entry>& list) {
    const auto pick = [&] { return list.begin() + static_cast<std::ptrdiff_t>(random_.below(list.size())); };
    const auto one = pick();
    if (const auto other = pick(); one != other && random_.below(3) > 0) {
      one < other ? std::rotate(one, one + 1, other + 1) : std::rotate(other, one, one + 1);
      return;
    }
    constexpr std::array objectives{Objective::makespan, Objective::earliest_finish, Objective::total_finish,
                                    Objective::least_disruption};
    // A sole request has all of its freedom in its options.
    const std::size_t most_options = brief_->settings.option_cap * (list.size() == 1 ? 16 : 1);
    one->objective = objectives[random_.below(objectives.size())];
    one->option_cap = random_.below(3) == 0 ? 1 : most_options;
    one->shuffle =
        random_.below(2) == 0 || one->option_cap == 1 ? std::optional{random_.bits()} : std::nullopt;
  }

  void try_out(std::vector<Entry> candidate) {
    auto schedule = std::make_unique<placement::Schedule>(brief_->model, brief_->plugins);
    Tally result{.refused = 0};
    for (auto entry = candidate.begin(); entry != candidate.end() && result.refused <= tally.refused;
         ++entry) {
      placement::Settings settings{.objective = entry->objective,
                                   .option_cap = entry->option_cap,
                                   .budget = brief_->settings.budget,
                                   .diagnose = false,
                                   .with_goal = brief_->settings.with_goal && entry + 1 == candidate.end()};
      settings.budget.steps = candidate.size() == 1 ? settings.budget.steps : steps_for_a_request;
      settings.budget.seed = entry->shuffle.value_or(0);
      settings.budget.shuffled = entry->shuffle.has_value();
      result.refused += schedule->place(entry->request, settings) ? 1U : 0U;
    }
    // Making the schedule is work too, and a search may fail without placing anything.
    work_ += schedule->work() + 20 + result.refused * steps_for_a_request / 4;
    result.value = value_of(*schedule, brief_->settings.objective);
    if (result < tally && result.refused == 0) {
      found = std::move(schedule);
    }
    if (result <= tally) {
      tally = result;
      entries = std::move(candidate);
    }
  }

  const Brief* brief_;
  Random random_;
  std::size_t work_ = 0;
};

}  // namespace

void search_by_reinsertion(Contest& contest, double effort) {
  const Brief& brief = contest.brief;
  std::vector<Climber> climbers;
  for (std::size_t index = 0; index < chain_count; ++index) {
    climbers.emplace_back(brief, mix(brief.settings.budget.seed, chain_count + index));
  }
  const double work =
      effort * std::min(insertions_for_each_step * static_cast<double>(brief.size + 1), most_insertions);
  for (std::size_t round = 1; round <= reinsertion_rounds && !contest.is_over(); ++round) {
    const double share = static_cast<double>(round) / reinsertion_rounds;
    run_side_by_side(chain_count, brief.threads, [&](std::size_t index) {
      climbers[index].climb(static_cast<std::size_t>(work * share / chain_count), contest.bound());
    });
    for (Climber& climber : climbers) {
      contest.offer(std::move(climber.found));
    }
    const auto [best, worst] = std::ranges::minmax_element(climbers, {}, &Climber::tally);
    worst->entries = best->entries;
    worst->tally = best->tally;
    contest.report(share);
  }
}

}  // namespace weft::improve
