#include "live.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <weft/core/describe.hpp>
#include <weft/validate/validate.hpp>

#include "safe_points.hpp"

namespace weft::scheduling {

Plan validated(const Model& model, const plugin::Plugins& plugins, Plan plan) {
  if (const std::optional<Violation> violation = validate(model, plugins, plan)) {
    throw Fault("the plan that was made is invalid: " + violation->message);
  }
  return plan;
}

Live::Live(std::shared_ptr<const Setting> setting, Ledger ledger)
    : setting_(std::move(setting)), books_(std::move(ledger)) {
  const Tallies& tallies = books_.tallies();
  for (const auto& [number, job] : books_.ledger().jobs) {
    const auto is_counted = [&](const Commitment& one) {
      return one.number <= ActionNumber{tallies.actions} &&
             std::max(one.start_rank, one.end_rank) <= tallies.ranks;
    };
    if (!job || job->number != number || number > JobNumber{tallies.jobs} ||
        !std::ranges::all_of(job->commitments, is_counted)) {
      throw InputError("the ledger has numbers that it never gave out");
    }
  }
}

void Live::open_frame() {
  frame_.reset();
  frame_ = std::make_unique<placement::Frame>(setting_->model, setting_->plugins, ledger());
}

void Live::note_engagements() {
  for (const auto& [number, job] : ledger().jobs) {
    if (!job->has_ended() && job->has_begun()) {
      frame_->engage(number, assess(model(), ledger(), *job).engaged);
    }
  }
}

void Live::clear_frame() {
  open_frame();
  note_engagements();
  if (const Commitment* running = frame_->resume(ledger())) {
    throw Contradiction(
        fmt::format("that cannot hold while action {}, {}, is running; report its end or its failure first",
                    static_cast<std::uint64_t>(running->number),
                    describe_call(model(), model().domain().actions[running->action].name, running->args)));
  }
}

void Live::prepare(const SearchOptions& options) {
  if (!frame_) {
    refit(options);
    frame_->offer(offered_);
    frame_->run_unattended(books_);
    conclude(options);
  }
}

void Live::take_back(bool frame_is_whole) {
  if (books_.has_changed() || !frame_is_whole) {
    frame_.reset();
  }
  books_.take_back();
}

Plan Live::plan() const {
  Plan plan = frame_->plan();
  for (const auto& [number, job] : ledger().jobs) {
    if (job->status == Status::standby) {
      plan.unplanned.push_back({frame_->request_of(number), false, job->cause});
    }
  }
  plan = validated(model(), setting_->plugins, std::move(plan));
  frame_->mark_validated();
  return plan;
}

// New work mostly joins the back of the plan, so a long plan is seldom validated for its sake.
void Live::validate_for(std::span<const placement::Due> actions) const {
  if (!std::ranges::all_of(actions, &placement::Due::is_validated)) {
    plan();
  }
}

std::vector<Order> Live::dispatch() {
  const std::vector<placement::Due> ready = frame_->ready();
  validate_for(ready);
  frame_->offer(ready);
  offered_ = ready;
  return orders(ready);
}

std::vector<Order> Live::orders(std::span<const placement::Due> actions) const {
  std::vector<Order> all;
  for (const placement::Due& due : actions) {
    const Job& job = books_[due.job];
    const Commitment& one = *std::ranges::find(job.commitments, due.number, &Commitment::number);
    Order& order =
        all.emplace_back(Order{.number = one.number,
                               .name = model().domain().actions[one.action].name,
                               .request = job.request.name,
                               .repair = one.repair,
                               .start = one.phase == Phase::running ? one.start : ledger().tallies.now,
                               .duration = due.duration});
    for (const ObjectId arg : one.args) {
      order.args.push_back(model().name(arg));
    }
  }
  std::ranges::sort(all, {}, &Order::number);
  return all;
}

JobPtr Live::find(std::string_view name) const {
  const std::string folded = fold_case(name);
  for (const auto& [number, job] : ledger().jobs) {
    if (job->request.name.size() == name.size() && fold_case(job->request.name) == folded) {
      return job;
    }
  }
  return nullptr;
}

}  // namespace weft::scheduling
