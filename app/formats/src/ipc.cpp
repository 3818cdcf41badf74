#include "ipc.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include <weft/core/words.hpp>

#include "draft.hpp"
#include "sequence.hpp"
#include "text.hpp"

namespace weft::formats {
namespace {

constexpr std::string_view opening = "==>";
constexpr std::string_view closing = "<==";

bool is_opening(Word line) {
  Scanner scanner(line);
  return scanner.take_word().text == opening && scanner.at_end();
}

void write_call(std::string& text, const Model& model, std::size_t id, std::string_view name,
                std::span<const ObjectId> args) {
  text += fmt::format("{} {}", id, name);
  for (const ObjectId arg : args) {
    text += ' ';
    text += model.name(arg);
  }
}

void write_ids(std::string& text, const FileIds& file_id, std::span<const PlanNode> nodes) {
  for (const PlanNode node : nodes) {
    text += fmt::format(" {}", file_id(node));
  }
}

class IpcReader {
 public:
  explicit IpcReader(const Input& input) : input_(input), file_({input.text()}) {}

  Plan read() {
    read_preamble();
    while (next_line() && fold_case(words_.front().text) != "root") {
      read_action();
    }
    if (words_.empty()) {
      throw input_.error(line_.offset, "expected a line that starts with 'root'");
    }
    const std::size_t root_offset = line_.offset;
    std::vector<FileId> roots = read_ids(std::span{words_}.subspan(1));
    while (next_line()) {
      read_task(roots);
    }
    share_out(roots, root_offset);
    Plan plan = link(std::move(draft_), input_);
    assign_requests(plan);
    run_in_sequence(plan, input_, opening_offset_);
    return plan;
  }

 private:
  void read_preamble() {
    for (line_ = file_.take_line(); !is_opening(line_) && !file_.at_end(); line_ = file_.take_line()) {
      if (auto refusal = read_refusal(input_, line_)) {
        draft_.unplanned.push_back(std::move(*refusal));
      }
    }
    opening_offset_ = line_.offset;
  }

  /// Splits the next line that says anything into words. Planners write `name a b`, `(name a b)` or
  /// `name[a,b]`, so brackets and commas count as spaces.
  bool next_line() {
    constexpr std::string_view separators = "()[],";
    words_.clear();
    while (words_.empty() && !file_.at_end()) {
      line_ = file_.take_line();
      for (Scanner line({line_.text.substr(0, line_.text.find(';')), line_.offset}); !line.at_end();) {
        if (const Word word = line.take_word(separators); !word.text.empty()) {
          words_.push_back(word);
        } else {
          line.take(line.rest().text.front());
        }
      }
    }
    if (!words_.empty() && words_.front().text == closing) {
      words_.clear();
    }
    return !words_.empty();
  }

  FileId read_id(Word word) const {
    const std::optional<std::uint64_t> number = parse_number<std::uint64_t>(word.text);
    if (!number) {
      throw input_.error(word.offset,
                         "expected an id, a whole number from 0 to 2^64 - 1, but found " + quoted(word.text));
    }
    return {.number = *number, .offset = word.offset};
  }

  std::vector<FileId> read_ids(std::span<const Word> words) const {
    std::vector<FileId> ids;
    ids.reserve(words.size());
    for (const Word word : words) {
      ids.push_back(read_id(word));
    }
    return ids;
  }

  std::vector<Word>::const_iterator find_arrow() const {
    return std::ranges::find(words_, "->", &Word::text);
  }

  void read_action() {
    const FileId id = read_id(words_.front());
    if (words_.size() < 2) {
      throw input_.error(line_.offset + line_.text.size(), "expected the name of an action");
    }
    if (find_arrow() != words_.end()) {
      throw input_.error(line_.offset,
                         "expected a line that starts with 'root' before the first decomposition");
    }
    draft_.actions.push_back({id, input_.action(words_[1], std::span{words_}.subspan(2))});
  }

  void read_task(std::vector<FileId>& roots) {
    const FileId id = read_id(words_.front());
    const auto arrow = find_arrow();
    if (arrow - words_.cbegin() < 2 || words_.cend() - arrow < 2) {
      throw input_.error(line_.offset, "expected a decomposition, as in '7 task arguments -> method 3 4'");
    }
    std::vector<FileId> children = read_ids({arrow + 2, words_.cend()});
    // Some planners wrap the problem's network in a task of their own.
    if (words_[1].text == "__top" && !input_.model().find_task(words_[1].text).valid() && roots.size() == 1 &&
        roots.front().number == id.number) {
      roots = std::move(children);
      return;
    }
    draft_.tasks.push_back(
        {id, input_.task(words_[1], {words_.cbegin() + 2, arrow}, arrow[1]), std::move(children)});
  }

  /// The roots are those of the planned requests, in the problem's order.
  void share_out(std::span<const FileId> roots, std::size_t offset) {
    const auto& requests = input_.model().problem().requests;
    IdVector<RequestId, char> refused(requests.size());
    for (const Refusal& refusal : draft_.unplanned) {
      refused[refusal.request] = 1;
    }
    std::size_t wanted = 0;
    for (const RequestId request : requests.ids()) {
      if (refused[request] == 0) {
        draft_.requests.push_back({request});
        wanted += requests[request].network.subtasks.size();
      }
    }
    if (roots.size() != wanted) {
      throw input_.mismatch(offset, fmt::format("the problem asks for {} root task{}, but the plan has {}",
                                                wanted, wanted == 1 ? "" : "s", roots.size()));
    }
    for (Draft::Request& planned : draft_.requests) {
      const std::span share = roots.first(requests[planned.request].network.subtasks.size());
      planned.roots.assign(share.begin(), share.end());
      roots = roots.subspan(share.size());
    }
  }

  /// An action serves the request whose tree it is in. One in no tree can only be meant as a repair.
  void assign_requests(Plan& plan) const {
    for (const PlannedRequest& planned : plan.requests) {
      for (std::vector<PlanNode> open = planned.roots; !open.empty();) {
        const PlanNode node = open.back();
        open.pop_back();
        if (const auto* step = std::get_if<StepId>(&node)) {
          plan.actions[*step].request = planned.request;
        } else {
          const std::vector<PlanNode>& children = plan.tasks[std::get<PlannedTaskId>(node)].children;
          open.insert(open.end(), children.begin(), children.end());
        }
      }
    }
    const bool repairs_allowed = input_.model().declares_resources();
    for (PlannedAction& action : plan.actions) {
      action.repair = repairs_allowed && !action.request.valid();
    }
  }

  const Input& input_;
  Scanner file_;
  Word line_;
  std::vector<Word> words_;
  std::size_t opening_offset_ = 0;
  Draft draft_;
};

}  // namespace

bool is_ipc(std::string_view text) {
  for (Scanner file({text}); !file.at_end();) {
    if (const Word line = file.take_line(); line.text.starts_with(opening) && is_opening(line)) {
      return true;
    }
  }
  return false;
}

std::string write_ipc(const Model& model, const Plan& plan) {
  const Domain& domain = model.domain();
  const FileIds file_id(plan);
  std::string text = fmt::format("{}{}\n", write_refusals(model, plan), opening);
  for (const StepId step : plan.actions.ids()) {
    const PlannedAction& action = plan.actions[step];
    write_call(text, model, file_id(step), domain.actions[action.action].name, action.args);
    text += '\n';
  }
  IdVector<RequestId, std::span<const PlanNode>> roots(model.problem().requests.size());
  for (const PlannedRequest& planned : plan.requests) {
    roots[planned.request] = planned.roots;
  }
  text += "root";
  for (const std::span<const PlanNode> nodes : roots) {
    write_ids(text, file_id, nodes);
  }
  text += '\n';
  for (const PlannedTaskId id : plan.tasks.ids()) {
    const PlannedTask& task = plan.tasks[id];
    write_call(text, model, file_id(id), domain.tasks[task.task].name, task.args);
    text += " -> " + domain.methods[task.method].name;
    write_ids(text, file_id, task.children);
    text += '\n';
  }
  text += closing;
  text += '\n';
  return text;
}

Plan read_ipc(const Input& input) {
  return IpcReader(input).read();
}

}  // namespace weft::formats
