#include "api.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <weft/formats/plan_file.hpp>

#include "answers.hpp"
#include "bodies.hpp"
#include "memo.hpp"
#include "readings.hpp"

namespace weft::service {
namespace {

Entry entry_named(const Desk::Seat& seat, std::string_view id) {
  std::optional<Entry> entry = find_entry(seat, id);
  if (!entry) {
    throw Objection(Code::not_found, fmt::format("there is no request {}", cited(id)));
  }
  return std::move(*entry);
}

std::string id_in_path(const Call& call) {
  return decode_segment(std::string_view{call.path}.substr(request_folder.size()));
}

std::string unused_id(const Desk::Seat& seat) {
  for (std::uint64_t number = seat.scheduler().ledger().tallies.jobs + 1;; ++number) {
    if (std::string id = fmt::format("auto-{}", number); !seat.store().find(id)) {
      return id;
    }
  }
}

/// The problem's own requests came without a body, so theirs is the one that would have made them.
std::string body_of(const Entry& entry) {
  const Job& job = *entry.standing.job;
  if (!job.origin.valid()) {
    return job.memo;
  }
  const Request& request = job.request;
  return canonical_body(
      {.task = entry.task, .release = request.release, .due = request.due, .priority = request.priority});
}

void throw_if_rejected(const std::optional<Rejection>& rejection) {
  if (rejection) {
    throw Objection(rejection->kind == Rejection::Kind::unknown ? Code::not_found : Code::conflict,
                    rejection->cause);
  }
}

/// An observation corrects the objects that there are, and cannot add one or change its type.
void check_observed(const Desk::Seat& seat, const Declaration& claim) {
  const Model& model = seat.scheduler().model();
  const ObjectId object = model.find_object(claim.name);
  if (!object.valid()) {
    throw Objection(Code::bad_request, fmt::format("objects: there is no object {}", cited(claim.name)));
  }
  for (const TypeId type : model.domain().types.ids()) {
    if (claim.type.empty() ||
        (model.is_a(object, type) && fold_case(model.domain().types[type].name) == fold_case(claim.type))) {
      return;
    }
  }
  throw Objection(Code::bad_request,
                  fmt::format("objects: {} is not of the type {}", cited(claim.name), cited(claim.type)));
}

/// Whether the plan only shifts in time, so that there is nothing new to improve.
bool is_routine(const Event& event) {
  return std::holds_alternative<event::Clock>(event) || std::holds_alternative<event::Started>(event) ||
         std::holds_alternative<event::Finished>(event);
}

/// The index of the parameter's value among the choices.
std::optional<std::size_t> choice(const Call& call, const std::string& name,
                                  const std::vector<std::string_view>& choices) {
  const std::optional<std::string> given = call.parameter(name);
  if (!given) {
    return std::nullopt;
  }
  const auto found = std::ranges::find(choices, *given);
  if (found == choices.end()) {
    throw Objection(Code::bad_request,
                    fmt::format("{}: {} is not one of {}", name, cited(*given), fmt::join(choices, ", ")));
  }
  return found - choices.begin();
}

Selection read_selection(const Call& call, Desk& desk) {
  Selection selection;
  std::vector<std::string_view> statuses;
  std::ranges::transform(all_statuses, std::back_inserter(statuses), [](Status one) { return name_of(one); });
  if (const std::optional<std::size_t> status = choice(call, "status", statuses)) {
    selection.status = all_statuses.at(*status);
  }
  if (const std::optional<std::string> limit = call.parameter("limit")) {
    const std::optional<std::uint64_t> number = whole_number(*limit);
    if (!number) {
      throw Objection(Code::bad_request, fmt::format("limit: {} is not a whole number", cited(*limit)));
    }
    selection.limit = *number;
  }
  if (const std::optional<std::string> id = call.parameter("after")) {
    const JobPtr job = Desk::Seat(desk).store().find(*id);
    if (!job) {
      throw Objection(Code::bad_request, fmt::format("after: there is no request {}", cited(*id)));
    }
    selection.after = job->number;
  }
  return selection;
}

}  // namespace

Reply Api::submit(const Call& call) {
  return offer(call, Intent::submit);
}

Reply Api::quote(const Call& call) {
  return offer(call, Intent::quote);
}

Reply Api::offer(const Call& call, Intent intent) {
  Submission submission = read_submission(call.body);
  submission.memo = canonical_body(submission);

  const Desk::Seat seat(desk_);
  if (submission.name.empty()) {
    submission.name = unused_id(seat);
  } else if (const std::optional<Entry> existing = find_entry(seat, submission.name)) {
    return body_of(*existing) == submission.memo ? Reply{.body = write_acceptance(*existing, {})}
                                                 : taken_problem(*existing);
  }
  const SearchOptions search = seat.search();
  const Answer answer = intent == Intent::quote ? seat.scheduler().quote(submission, search)
                                                : seat.scheduler().submit(submission, search);
  if (answer.refusal) {
    if (search.stop.interrupted()) {
      throw Stopped();
    }
    return refusal_problem(submission.name, answer);
  }
  if (intent == Intent::quote) {
    // Its new objects have not joined the model.
    return {.body = write_acceptance({answer.standing, submission.task}, answer.displaced)};
  }
  improver_.nudge();
  return {.code = Code::created,
          .body = write_acceptance(entry_of(seat, answer.standing), answer.displaced),
          .headers = {{"Location", std::string{request_folder} + encode_segment(submission.name)}}};
}

Reply Api::list(const Call& call) {
  return {.body = write_entries(list_entries(desk_, read_selection(call, desk_)))};
}

Reply Api::show(const Call& call) {
  const Entry entry = entry_named(Desk::Seat(desk_), id_in_path(call));
  return {.body = write_entry(entry)};
}

Reply Api::cancel(const Call& call) {
  const std::string id = id_in_path(call);
  const Desk::Seat seat(desk_);
  Entry entry = entry_named(seat, id);
  // The scheduler forgets requests that are over, so it is not asked about them.
  if (!entry.standing.job->has_ended()) {
    throw_if_rejected(seat.scheduler().cancel(id, seat.search()));
    improver_.nudge();
    entry = entry_named(seat, id);
  } else if (const Status status = entry.standing.job->status; status != Status::canceled) {
    throw Objection(Code::conflict, fmt::format("request {} has {} already", cited(id), name_of(status)));
  }
  const Job& job = *entry.standing.job;
  return {job.stopping && !job.has_ended() ? Code::accepted : Code::ok, write_entry(entry)};
}

Reply Api::plan(const Call& call) {
  const bool text = choice(call, "format", {"json", "text"}) == 1;
  const auto write = [text](const History& history) {
    return Reply{.body = formats::write_plan(history.model, history.plan,
                                             text ? formats::Format::text : formats::Format::json),
                 .content_type = text ? "text/plain; charset=utf-8" : "application/json"};
  };
  if (choice(call, "past", {"false", "true"}) == 0) {
    const History future = read_future(Desk::Seat(desk_));
    return write(future);
  }
  const std::scoped_lock lock(history_mutex_);
  return write(read_history(desk_));
}

Reply Api::dispatch(const Call& /*call*/) {
  const Desk::Seat seat(desk_);
  return {.body = write_dispatch(seat.scheduler().now(), seat.scheduler().dispatch())};
}

Reply Api::report(const Call& call) {
  const Report report = read_report(call.body);
  const Desk::Seat seat(desk_);
  for (const Declaration& object : report.objects) {
    check_observed(seat, object);
  }
  throw_if_rejected(seat.scheduler().report(report.events, seat.search()));
  metrics_.count_events(report.events);
  if (!std::ranges::all_of(report.events, is_routine)) {
    improver_.nudge();
  }
  return {.body = write_time(seat.scheduler().now())};
}

Reply Api::stream(const Call& /*call*/) {
  return feed_.subscribe();
}

Reply Api::view(const Call& /*call*/) {
  const std::uint64_t wanted = desk_.version();
  const std::scoped_lock lock(view_mutex_);
  if (view_version_ < wanted) {
    const Overview overview = read_overview(desk_);
    view_ = write_view(overview, simulated_);
    view_version_ = overview.version;
  }
  return {.body = view_};
}

Reply Api::metrics(const Call& /*call*/) {
  return {.body = metrics_.write(feed_.readers()),
          .content_type = "text/plain; version=0.0.4; charset=utf-8"};
}

}  // namespace weft::service
