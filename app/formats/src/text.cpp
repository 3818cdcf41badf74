#include "text.hpp"

#include <algorithm>
#include <charconv>
#include <vector>

#include <fmt/core.h>

#include <weft/core/describe.hpp>

namespace weft::formats {
namespace {

constexpr std::string_view refusal_word = "unplanned";
constexpr std::string_view proved_word = "(impossible)";

/// Reads `START: (NAME ARGS) [DURATION]`, of which only the brackets and the name are required.
class ActionLine {
 public:
  explicit ActionLine(const Input& input) : input_(input) {}

  PlannedAction read(Scanner line, Time default_start) {
    Time start = default_start;
    if (!line.take('(')) {
      start = read_time(line, "expected an action, as in '0.000: (name arguments) [1.000]'");
      expect(line, ':', "after the start time");
      expect(line, '(', "before the action");
    }
    words_.clear();
    for (Word word = line.take_word("()[]"); !word.text.empty(); word = line.take_word("()[]")) {
      words_.push_back(word);
    }
    if (words_.empty()) {
      throw input_.error(line.rest().offset, "expected the name of an action");
    }
    expect(line, ')', "after the arguments");
    Time duration;
    if (line.take('[')) {
      duration = read_time(line, "expected a duration");
      expect(line, ']', "after the duration");
    }
    if (!line.at_end()) {
      throw input_.error(line.rest().offset, "expected the end of the line");
    }
    PlannedAction action = input_.action(words_.front(), std::span{words_}.subspan(1));
    action.start = start;
    action.duration = duration;
    return action;
  }

 private:
  void expect(Scanner& line, char mark, std::string_view place) const {
    if (!line.take(mark)) {
      throw input_.error(line.rest().offset, fmt::format("expected '{}' {}", mark, place));
    }
  }

  Time read_time(Scanner& line, const char* otherwise) const {
    const Word word = line.take_word(":()[]");
    const char* const end = word.text.data() + word.text.size();
    double number = 0;
    const auto [stop, status] = std::from_chars(word.text.data(), end, number);
    if (status == std::errc::invalid_argument || stop != end) {
      throw input_.error(word.offset, otherwise);
    }
    if (status == std::errc::result_out_of_range) {
      throw input_.error(word.offset, "this number is out of range");
    }
    return input_.time(number, word.offset);
  }

  const Input& input_;
  std::vector<Word> words_;
};

}  // namespace

std::string write_text(const Model& model, const Plan& plan) {
  std::string text;
  for (const PlannedAction& action : plan.actions) {
    text += fmt::format("{}{}: {} [{}]\n", action.phase == Phase::failed ? "; failed at " : "",
                        action.start.fixed(),
                        describe_call(model, model.domain().actions[action.action].name, action.args),
                        action.duration.fixed());
  }
  text += fmt::format("; makespan {}\n", plan.makespan().fixed());
  text += write_refusals(model, plan);
  return text;
}

Plan read_text(const Input& input, Word lines) {
  Plan plan{.has_tree = false};
  ActionLine reader(input);
  for (Scanner file(lines); !file.at_end();) {
    const Word line = file.take_line();
    if (!line.text.starts_with(';')) {
      // The cap keeps a long run of lines without a start from overflowing; the validator refuses it.
      const Time previous_end =
          plan.actions.empty() ? Time{} : std::min(plan.actions.back().end(), Time::limit());
      plan.actions.add(
          reader.read(Scanner({line.text.substr(0, line.text.find(';')), line.offset}), previous_end));
    } else if (auto refusal = read_refusal(input, line)) {
      plan.unplanned.push_back(std::move(*refusal));
    }
  }
  if (!std::ranges::is_sorted(plan.actions, {}, &PlannedAction::start)) {
    std::ranges::stable_sort(plan.actions, {}, &PlannedAction::start);
  }
  return plan;
}

std::string write_refusals(const Model& model, const Plan& plan) {
  std::string text;
  for (const Refusal& refusal : plan.unplanned) {
    std::string line =
        fmt::format("; {} {}{}{}: {}", refusal_word, model.problem().requests[refusal.request].name,
                    refusal.proved ? " " : "", refusal.proved ? proved_word : "", refusal.cause);
    std::ranges::replace(line, '\n', ' ');
    std::ranges::replace(line, '\r', ' ');
    text += line + '\n';
  }
  return text;
}

std::optional<Refusal> read_refusal(const Input& input, Word line) {
  Scanner comment(line);
  if (!comment.take(';') || comment.take_word().text != refusal_word) {
    return std::nullopt;
  }
  const RequestId request = input.find_request(comment.take_word(":").text);
  const bool proved = comment.take_word(":").text == proved_word;
  if (!request.valid() || !comment.take(':')) {
    return std::nullopt;
  }
  return Refusal{request, proved, std::string{comment.rest().text}};
}

}  // namespace weft::formats
