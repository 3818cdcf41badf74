#include "input.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include <weft/core/words.hpp>

namespace weft::formats {
namespace {

bool is_space(char character) {
  return character == ' ' || (character >= '\t' && character <= '\r');
}

}  // namespace

std::string quoted(std::string_view text) {
  constexpr std::size_t longest = 80;
  return in_quotes(text, longest);
}

Word Scanner::rest() {
  while (!rest_.text.empty() && is_space(rest_.text.front())) {
    take_prefix(1);
  }
  return rest_;
}

bool Scanner::take(char mark) {
  const bool found = rest().text.starts_with(mark);
  take_prefix(found ? 1 : 0);
  return found;
}

Word Scanner::take_word(std::string_view stops) {
  const std::string_view text = rest().text;
  const auto ends_word = [&](char character) {
    return is_space(character) || std::ranges::count(stops, character) > 0;
  };
  return take_prefix(static_cast<std::size_t>(std::ranges::find_if(text, ends_word) - text.begin()));
}

Word Scanner::take_line() {
  const Word line = take_prefix(rest().text.find('\n'));
  take_prefix(1);
  return line;
}

Word Scanner::take_prefix(std::size_t size) {
  const Word prefix{rest_.text.substr(0, size), rest_.offset};
  rest_.text.remove_prefix(prefix.text.size());
  rest_.offset += prefix.text.size();
  return prefix;
}

Input::Input(const Model& model, std::shared_ptr<const Source> source)
    : model_(model), source_(std::move(source)) {
  const auto& requests = model.problem().requests;
  for (const RequestId request : requests.ids()) {
    requests_.emplace(fold_case(requests[request].name), request);
  }
}

PlannedAction Input::action(Word name, std::span<const Word> args) const {
  const TaskId id = model_.find_task(name.text);
  if (!id.valid()) {
    throw mismatch(name.offset, "unknown action " + quoted(name.text));
  }
  const Task& task = model_.domain().tasks[id];
  if (!task.primitive()) {
    throw mismatch(name.offset, quoted(name.text) + " is a compound task, not an action");
  }
  return {.action = task.action, .args = objects(name, task, args)};
}

PlannedTask Input::task(Word name, std::span<const Word> args, Word method) const {
  PlannedTask planned{.task = model_.find_task(name.text), .method = model_.find_method(method.text)};
  if (!planned.task.valid()) {
    throw mismatch(name.offset, "unknown task " + quoted(name.text));
  }
  const Task& task = model_.domain().tasks[planned.task];
  if (task.primitive()) {
    throw mismatch(name.offset, quoted(name.text) + " is an action, and has no methods");
  }
  if (!planned.method.valid()) {
    throw mismatch(method.offset, "unknown method " + quoted(method.text));
  }
  planned.args = objects(name, task, args);
  return planned;
}

RequestId Input::request(Word name) const {
  const RequestId request = find_request(name.text);
  if (!request.valid()) {
    throw mismatch(name.offset, "unknown request " + quoted(name.text));
  }
  return request;
}

RequestId Input::find_request(std::string_view name) const {
  const auto found = requests_.find(fold_case(name));
  return found == requests_.end() ? RequestId{} : found->second;
}

Time Input::time(double number, std::size_t offset) const {
  const std::optional<Time> time = Time::from_number(number);
  if (!time) {
    throw error(offset, "this number is beyond 10^12, the limit of time");
  }
  return *time;
}

std::vector<ObjectId> Input::objects(Word name, const Task& task, std::span<const Word> args) const {
  if (args.size() != task.parameters.size()) {
    throw mismatch(name.offset,
                   fmt::format("'{}' takes {} argument{}, not {}", task.name, task.parameters.size(),
                               task.parameters.size() == 1 ? "" : "s", args.size()));
  }
  std::vector<ObjectId> objects;
  objects.reserve(args.size());
  for (const Word arg : args) {
    objects.push_back(model_.find_object(arg.text));
    if (!objects.back().valid()) {
      throw mismatch(arg.offset, "unknown object " + quoted(arg.text));
    }
  }
  return objects;
}

}  // namespace weft::formats
