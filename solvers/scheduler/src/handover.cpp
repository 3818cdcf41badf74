// From a plan that was made offline to a ledger.

#include "handover.hpp"

#include "offline.hpp"

namespace weft::scheduling {
namespace {

JobNumber number_of(RequestId request) {
  return JobNumber{request.index() + 1};
}

placement::Books books_for(const Model& model) {
  placement::Books books;
  for (const RequestId request : model.problem().requests.ids()) {
    books.add(
        {.number = number_of(request), .request = model.problem().requests[request], .origin = request});
  }
  return books;
}

/// A plain sequence knows nothing of timelines, so its requests are placed again, in its order.
void put_on_timelines(Outcome& outcome, const Setting& setting) {
  auto schedule = std::make_unique<placement::Schedule>(setting.model, setting.plugins);
  for (const RequestId request : outcome.placed) {
    placement::Settings settings = settings_for({}, 4);
    settings.with_goal = request == outcome.placed.back() && outcome.refusals.empty();
    if (std::optional<Refusal> refusal = schedule->place(request, settings)) {
      outcome.refusals.push_back({request, false, refusal->cause});
    }
  }
  outcome.board = std::make_unique<Board>(std::move(schedule));
}

}  // namespace

Ledger ledger_of(placement::Schedule&& schedule, const Model& model) {
  placement::Books books = books_for(model);
  IdVector<RequestId, JobNumber> numbers;
  for (const RequestId request : model.problem().requests.ids()) {
    numbers.add(number_of(request));
  }
  std::move(schedule).record(books, numbers);
  return books.ledger();
}

Ledger Offline::hand_over() && {
  if (outcome_.board->schedule() == nullptr) {
    put_on_timelines(outcome_, setting_);
  }
  const Ledger placed =
      ledger_of(std::move(*outcome_.board->schedule()), split_ ? split_->model : setting_.model);
  placement::Books books = split_ ? books_for(setting_.model) : placement::Books(placed);
  if (split_) {
    std::vector<JobPtr> parts;
    for (const auto& [number, part] : placed.jobs) {
      parts.push_back(part);
    }
    split_->join(parts, books.edit(number_of(RequestId{0})));
    books.tallies().actions = placed.tallies.actions;
    books.tallies().ranks = placed.tallies.ranks;
  }
  for (const Refusal& refusal : outcome_.refusals) {
    Job& job = books.edit(number_of(refusal.request));
    job.status = refusal.proved ? Status::failed : Status::standby;
    job.cause = refusal.cause;
  }
  return books.ledger();
}

}  // namespace weft::scheduling
