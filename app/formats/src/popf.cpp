#include "popf.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include <fmt/core.h>

#include <weft/core/describe.hpp>
#include <weft/formats/details.hpp>

#include "separation.hpp"
#include "text.hpp"

namespace weft::formats {
namespace {

constexpr std::string_view popf_heading = ";;;; Solution Found";

/// Puts what had to give way into words.
class Shortfalls {
 public:
  Shortfalls(const Model& model, const Separation& separation) : model_(model), separation_(separation) {}

  std::vector<std::string> warnings() const {
    std::vector<std::string> lines;
    std::map<RequestId, Time> late;
    for (const Wish& wish : separation_.unmet) {
      if (wish.kind == Wish::Kind::separation) {
        lines.push_back(no_room(wish));
      } else if (const RequestId request = overdue(wish); request.valid()) {
        late[request] = std::max(late[request], time(wish.from));
      } else if (wish.kind != Wish::Kind::margin) {
        lines.push_back(overrun(wish));
      }
    }
    for (const auto& [id, finish] : late) {
      const Request& request = model_.problem().requests[id];
      lines.push_back(fmt::format("with the separations, request {} ends at {}, but is due at {}",
                                  request.name, finish.brief(), request.due.brief()));
    }
    return lines;
  }

 private:
  Time time(PlanPoint point) const {
    if (!point.step.valid()) {
      return {};
    }
    const PlannedAction& action = separation_.actions[point.step];
    return point.endpoint == Endpoint::start ? action.start : action.end();
  }

  std::string event(PlanPoint point) const {
    if (!point.step.valid()) {
      return "a timed fact";
    }
    const PlannedAction& action = separation_.actions[point.step];
    return fmt::format("the {} of {}", point.endpoint == Endpoint::start ? "start" : "end",
                       describe_call(model_, model_.domain().actions[action.action].name, action.args));
  }

  /// The request whose due date the wish stands for, if any.
  RequestId overdue(const Wish& wish) const {
    const RequestId id =
        wish.kind == Wish::Kind::deadline ? separation_.actions[wish.from.step].request : RequestId{};
    return id.valid() && model_.problem().requests[id].due < time(wish.from) ? id : RequestId{};
  }

  std::string no_room(const Wish& wish) const {
    return fmt::format(
        "there is no room for 0.001 between {} and {} at {}, so PDDL tools may reject the plan",
        event(wish.from), event(wish.to), std::max(time(wish.from), time(wish.to)).brief());
  }

  std::string overrun(const Wish& wish) const {
    return fmt::format("with the separations, {} at {} is {} too late for {}", event(wish.from),
                       time(wish.from).brief(), (wish.gap - (time(wish.to) - time(wish.from))).brief(),
                       wish.to.step.valid() ? "its sync constraint with " + event(wish.to) : "its method");
  }

  const Model& model_;
  const Separation& separation_;
};

}  // namespace

std::string write_popf(const Model& model, const Plan& plan, const WriteOptions& options) {
  Separation separation = separate(model, plan);
  const std::vector<std::string> warnings = Shortfalls(model, separation).warnings();

  Plan parted{.actions = std::move(separation.actions), .unplanned = plan.unplanned};
  std::ranges::stable_sort(parted.actions, {}, &PlannedAction::start);
  // ROSPlan takes any line with round and square brackets for an action, even a comment.
  for (Refusal& refusal : parted.unplanned) {
    std::ranges::replace(refusal.cause, '[', '{');
    std::ranges::replace(refusal.cause, ']', '}');
  }
  std::string text = fmt::format("{}\n; Time {:.2f}\n{}", popf_heading, options.planning_time.count(),
                                 write_text(model, parted));
  for (const std::string& warning : warnings) {
    text += fmt::format("; warning: {}\n", warning);
    if (options.warn) {
      options.warn(warning);
    }
  }
  return text;
}

std::optional<Word> find_popf_plan(std::string_view text) {
  // POPF prints its heading at the end of a line of its log.
  const std::size_t offset = text.find(fmt::format("{}\n", popf_heading));
  if (offset == std::string_view::npos) {
    return std::nullopt;
  }
  return Word{text.substr(offset), offset};
}

bool is_popf(std::string_view text) {
  return find_popf_plan(text).has_value();
}

}  // namespace weft::formats
