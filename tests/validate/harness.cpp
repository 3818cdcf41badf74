#include "validate/harness.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <span>
#include <sstream>
#include <stdexcept>
#include <vector>

namespace weft {

std::ostream& operator<<(std::ostream& stream, const Violation& violation) {
  return stream << "rule " << static_cast<int>(violation.rule) << ": " << violation.message;
}

}  // namespace weft

namespace weft::test {
namespace {

using Words = std::span<const std::string>;

class Outline {
 public:
  explicit Outline(const Model& model) : model_(model) {}

  void add_line(const std::string& line) {
    std::istringstream stream(line);
    const std::vector<std::string> all{std::istream_iterator<std::string>(stream), {}};
    const Words words = all;
    if (words.empty()) {
      return;
    }
    const std::size_t indent = line.find_first_not_of(' ');
    while (!open_.empty() && open_.back().indent >= indent) {
      open_.pop_back();
    }
    if (words[0] == "request") {
      plan_.requests.push_back({request(words[1])});
      open_.push_back({indent});
    } else if (words[0] == "unplanned") {
      plan_.unplanned.push_back({request(words[1])});
    } else if (words[0] == "task") {
      const MethodId method = model_.find_method(words[1]);
      const PlannedTaskId task = plan_.tasks.add(
          {model_.domain().methods.at(method.index()).task, objects(words.subspan(2)), method});
      attach(task);
      open_.push_back({indent, task});
    } else {
      const bool repair = words[0] == "repair";
      const StepId step = plan_.actions.add(action(words.subspan(repair ? 1 : 0)));
      plan_.actions[step].repair = repair;
      attach(step);
    }
  }

  Plan finish() {
    plan_.has_tree = !plan_.requests.empty();
    sort_actions();
    if (std::ranges::all_of(model_.domain().actions,
                            [](const Action& action) { return action.duration.empty(); })) {
      for (PlannedAction& action : plan_.actions) {
        action.start = {};
      }
    }
    return plan_;
  }

 private:
  struct Parent {
    std::size_t indent = 0;
    PlannedTaskId task;  ///< None for the latest request.
  };

  void attach(PlanNode node) {
    if (!open_.empty()) {
      const PlannedTaskId parent = open_.back().task;
      (parent.valid() ? plan_.tasks[parent].children : plan_.requests.back().roots).push_back(node);
    }
  }

  RequestId request(const std::string& name) const {
    const auto& requests = model_.problem().requests;
    return RequestId{
        static_cast<std::size_t>(std::ranges::find(requests, name, &Request::name) - requests.begin())};
  }

  std::vector<ObjectId> objects(Words names) const {
    std::vector<ObjectId> ids;
    for (const std::string& name : names) {
      ids.push_back(model_.find_object(name));
    }
    return ids;
  }

  PlannedAction action(Words words) const {
    const bool lasts = words.back().starts_with('+');
    return {.action = model_.domain().tasks.at(model_.find_task(words[1]).index()).action,
            .args = objects(words.subspan(2, words.size() - (lasts ? 3 : 2))),
            .start = *Time::from_number(std::stod(words[0])),
            .duration = *Time::from_number(lasts ? std::stod(words.back().substr(1)) : 0)};
  }

  void sort_actions() {
    std::vector<std::size_t> order(plan_.actions.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return plan_.actions[StepId{i}].start; });
    IdVector<StepId, StepId> moved_to(order.size());
    IdVector<StepId, PlannedAction> sorted;
    for (const std::size_t i : order) {
      moved_to[StepId{i}] = sorted.add(plan_.actions[StepId{i}]);
    }
    plan_.actions = sorted;
    const auto renumber = [&](std::vector<PlanNode>& nodes) {
      for (PlanNode& node : nodes) {
        if (auto* step = std::get_if<StepId>(&node)) {
          *step = moved_to[*step];
        }
      }
    };
    std::ranges::for_each(plan_.tasks, renumber, &PlannedTask::children);
    std::ranges::for_each(plan_.requests, renumber, &PlannedRequest::roots);
  }

  const Model& model_;
  Plan plan_;
  std::vector<Parent> open_;
};

}  // namespace

Plan outline(const Model& model, std::string_view text) {
  Outline builder(model);
  std::istringstream stream{std::string{text}};
  for (std::string line; std::getline(stream, line);) {
    builder.add_line(line);
  }
  return builder.finish();
}

VerdictMatcher is_valid() {
  return testing::Eq(std::nullopt);
}

VerdictMatcher breaks(Rule rule, const std::string& part_of_message) {
  return testing::Optional(
      testing::AllOf(testing::Field(&Violation::rule, rule),
                     testing::Field(&Violation::message, testing::HasSubstr(part_of_message))));
}

}  // namespace weft::test
