#include "check/network_reader.hpp"

#include <algorithm>
#include <set>

#include "check/conditions.hpp"
#include "check/digraph.hpp"

namespace weft::hddl {
namespace {

TaskId read_task(const Form& name, const Symbols& symbols) {
  if (const TaskId* task = symbols.task_ids.find(expect_name(name, "the name of a task"))) {
    return *task;
  }
  if (symbols.method_ids.contains(name.text)) {
    fail(name, "{} is a method, but a task is expected here", quote(name));
  }
  const std::string hint = did_you_mean(name.text, symbols.task_ids.names());
  if (hint.empty() && symbols.domain.tasks.size() == symbols.domain.actions.size()) {
    fail(name, "unknown task {}: the domain has no ':task' at all, like PDDL with no hierarchy", quote(name));
  }
  fail(name, "unknown task {}{}", quote(name), hint);
}

/// `(< a b)`, `(a < b)`, or either with `>`.
Arc read_ordering(const Form& form, const Labels& labels) {
  constexpr std::string_view shape = "an ordering such as '(< t0 t1)'";
  if (!form.is_round() || form.items.size() != 3) {
    expect_call(form, shape);
    fail_expected(form, shape);
  }
  const bool infix = as_comparison(form.items[1]).has_value();
  const Form& sign = form.items[infix ? 1 : 0];
  const Form& left = form.items[infix ? 0 : 1];
  const Form& right = form.items[2];
  if (left.is_list() || right.is_list()) {
    fail(form, "orderings of starts and ends are not supported; use ':sync-constraints'");
  }
  if (!sign.is("<") && !sign.is(">")) {
    fail(form, "an ordering takes '<' or '>'; other relations go in ':sync-constraints'");
  }
  const Arc arc{read_label(left, labels).index(), read_label(right, labels).index()};
  return sign.is("<") ? arc : Arc{arc.to, arc.from};
}

/// The arcs between subtasks, by their places in the text.
struct Precedence {
  std::vector<Arc> arcs;
  std::vector<const Form*> written_at;
};

Precedence read_precedence(const Fields& fields, const Labels& labels) {
  Precedence precedence;
  std::set<std::pair<std::size_t, std::size_t>> seen;
  const auto add = [&](Arc arc, const Form* form) {
    if (seen.emplace(arc.from, arc.to).second) {
      precedence.arcs.push_back(arc);
      precedence.written_at.push_back(form);
    }
  };
  const std::vector<const Form*> chain = fields.members(":ordered-subtasks");
  for (std::size_t i = 1; i < chain.size(); ++i) {
    add({i - 1, i}, chain[i]);
  }
  for (const Form* form : fields.members(":ordering")) {
    add(read_ordering(*form, labels), form);
  }
  return precedence;
}

std::vector<std::size_t> sort_subtasks(const std::vector<Subtask>& subtasks, const Precedence& precedence) {
  Sorting sorting = sort_topologically(subtasks.size(), precedence.arcs);
  if (sorting.cycle.empty()) {
    return std::move(sorting.order);
  }
  const auto shown = [&](std::size_t place) {
    return subtasks[place].label.empty() ? fmt::format("subtask {}", place + 1) : subtasks[place].label;
  };
  std::string chain = shown(precedence.arcs[sorting.cycle.front()].from);
  for (const std::size_t arc : sorting.cycle) {
    chain += " < " + shown(precedence.arcs[arc].to);
  }
  fail(*precedence.written_at[sorting.cycle.back()], "the ordering has a cycle: {}", chain);
}

}  // namespace

std::vector<Keyword> NetworkReader::keywords(std::initializer_list<Keyword> others) {
  std::vector<Keyword> known{{":parameters"},
                             {":subtasks"},
                             {":tasks", ":subtasks"},
                             {":ordered-subtasks"},
                             {":ordered-tasks", ":ordered-subtasks"},
                             {":ordering"},
                             {":order", ":ordering"},
                             {":sync-constraints"},
                             {":constraints"}};
  known.insert(known.end(), others);
  return known;
}

Subtask NetworkReader::call(const Form& form) {
  if (form.kind != Form::Kind::square || form.items.empty()) {
    expect_call(form, "a task with its arguments");
  }
  Subtask subtask{.task = read_task(form.head(), terms_.symbols())};
  const std::vector<TypeId>& parameters = terms_.symbols().domain.tasks[subtask.task].parameters;
  const Forms args = expect_args(form, parameters.size());
  for (std::size_t i = 0; i < args.size(); ++i) {
    TypedTerm arg = terms_.argument(args[i], parameters[i], form.head());
    subtask.args.push_back(arg.term.kind == Term::Kind::fluent ? bind_attribute(args[i], std::move(arg))
                                                               : std::move(arg.term));
  }
  return subtask;
}

/// Tasks take only variables and constants, so `?i.loc` becomes a parameter that must equal it.
Term NetworkReader::bind_attribute(const Form& form, TypedTerm attribute) {
  if (const VariableId* known = bound_attributes_.find(form.text)) {
    return Term::of(*known);
  }
  std::string name = fmt::format("{}{}", form.is_variable() ? "" : "?", form.text);
  std::ranges::replace(name, '.', '_');
  const VariableId fresh = terms_.add_parameter({std::move(name), attribute.type});
  bound_attributes_.add(form.text, fresh);
  add(Condition{.kind = Condition::Kind::compare, .terms = {std::move(attribute.term), Term::of(fresh)}});
  return Term::of(fresh);
}

std::vector<Subtask> NetworkReader::read_subtasks(const std::vector<const Form*>& forms, Labels& labels) {
  std::vector<Subtask> subtasks;
  subtasks.reserve(forms.size());
  for (const Form* form : forms) {
    const Form& head = expect_call(*form, "a subtask such as '(t0 (task ...))'");
    if (form->items.size() < 2 || !form->items[1].is_round()) {
      subtasks.push_back(call(*form));
      continue;
    }
    if (!labels.add(expect_name(head, "the label of a subtask"), SubtaskId{subtasks.size()})) {
      fail(head, "duplicate label {}", quote(head));
    }
    if (form->items.size() > 2) {
      fail(form->items[2], "the label {} takes one task, but more follows{}", quote(head),
           did_you_mean(head.text, {{"and"}}));
    }
    subtasks.push_back(call(form->items[1]));
    subtasks.back().label = head.text;
  }
  return subtasks;
}

void NetworkReader::read(const Fields& fields) {
  const std::vector<const Form*> unordered = fields.members(":subtasks");
  const std::vector<const Form*> ordered = fields.members(":ordered-subtasks");
  if (!unordered.empty() && !ordered.empty()) {
    fail(*fields.find(":ordered-subtasks"), "give either ':subtasks' or ':ordered-subtasks', not both");
  }
  Labels as_written;
  std::vector<Subtask> subtasks = read_subtasks(ordered.empty() ? unordered : ordered, as_written);
  const Precedence precedence = read_precedence(fields, as_written);

  std::vector<SubtaskId> ids(subtasks.size());
  for (const std::size_t place : sort_subtasks(subtasks, precedence)) {
    ids[place] = network_.subtasks.add(std::move(subtasks[place]));
  }
  for (const Arc& arc : precedence.arcs) {
    network_.ordering.push_back({ids[arc.from], ids[arc.to]});
  }
  for (const Form* form : fields.members(":sync-constraints")) {
    Sync& sync = network_.syncs.emplace_back(read_sync(*form, as_written, terms_.symbols().warnings));
    for (SyncBound& bound : sync.bounds) {
      bound.from.subtask = ids[bound.from.subtask.index()];
      bound.to.subtask = ids[bound.to.subtask.index()];
    }
  }
  if (const Form* constraints = fields.find(":constraints")) {
    for (Condition& condition : read_conditions(*constraints, terms_)) {
      add(std::move(condition));
    }
  }
}

Network NetworkReader::finish() {
  network_.scope = terms_.take_scope();
  return std::move(network_);
}

}  // namespace weft::hddl
