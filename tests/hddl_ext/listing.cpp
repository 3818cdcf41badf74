#include "hddl_ext/listing.hpp"

#include <array>

#include <fmt/core.h>

#include <weft/core/describe.hpp>

namespace weft::hddl {
namespace {

std::string type_name(const Model& model, TypeId type) {
  return type.valid() ? model.domain().types[type].name : "number";
}

std::string signature(const Model& model, const std::vector<TypeId>& types) {
  std::string text;
  for (const TypeId type : types) {
    text += " " + type_name(model, type);
  }
  return text;
}

std::string show(const Model& model, const Fact& fact) {
  return fmt::format("{} = {}", describe_cell(model, fact.fluent, fact.args), describe(model, fact.value));
}

std::string show(SubtaskPoint point) {
  return fmt::format("{}.{}", point.subtask.index(), point.endpoint == Endpoint::start ? "start" : "end");
}

struct Lister {
  const Model& model;
  const Scope& scope;
  Lines lines;

  template <class Part>
  std::string text(const Part& part) const {
    return describe(model, part, scope, {});
  }

  std::string call(TaskId task, const std::vector<Term>& args) const {
    std::string result = "(" + model.domain().tasks[task].name;
    for (const Term& arg : args) {
      result += " " + text(arg);
    }
    return result + ")";
  }

  void add_parameters() {
    for (const VariableId id : scope.parameters()) {
      lines.push_back(
          fmt::format("{} - {}", scope.variables[id].name, type_name(model, scope.variables[id].type)));
    }
  }

  void add(std::string_view tag, const Conditions& conditions) {
    for (const Condition& condition : conditions) {
      lines.push_back(fmt::format("{} {}", tag, text(condition)));
    }
  }

  void add(std::string_view tag, const std::vector<Effect>& effects) {
    constexpr std::array signs{":=", "+=", "-=", "*=", "/="};
    for (const Effect& effect : effects) {
      std::string line = fmt::format("{} {} {} {}", tag, text(effect.target),
                                     signs.at(static_cast<std::size_t>(effect.kind)), text(effect.value));
      for (const VariableId id : effect.forall) {
        line += " forall " + scope.variables[id].name;
      }
      for (const Condition& condition : effect.when) {
        line += " when " + text(condition);
      }
      lines.push_back(line);
    }
  }

  void add(const Network& network) {
    add_parameters();
    add("if", network.conditions);
    for (const Subtask& subtask : network.subtasks) {
      lines.push_back(fmt::format("{}: {}", subtask.label, call(subtask.task, subtask.args)));
    }
    for (const Ordering& ordering : network.ordering) {
      lines.push_back(fmt::format("{} < {}", ordering.first.index(), ordering.second.index()));
    }
    for (const Sync& sync : network.syncs) {
      for (const SyncBound& bound : sync.bounds) {
        lines.push_back(fmt::format("{} to {} in {} {}", show(bound.from), show(bound.to), bound.min.brief(),
                                    bound.max.brief()));
      }
    }
  }
};

template <class Parts>
void append_each(Lines& lines, const Model& model, const Parts& parts) {
  for (const auto& part : parts) {
    if constexpr (requires { part.name; }) {
      lines.push_back(part.name);
    }
    for (const std::string& line : listing(model, part)) {
      lines.push_back("  " + line);
    }
  }
}

}  // namespace

Lines listing(const Model& model, const Action& action) {
  constexpr std::array signs{"=", "<", "<=", ">", ">="};
  Lister lister{model, action.scope};
  lister.add_parameters();
  for (const DurationBound& bound : action.duration) {
    lister.lines.push_back(fmt::format("duration {} {}", signs.at(static_cast<std::size_t>(bound.comparison)),
                                       lister.text(bound.value)));
  }
  lister.add("at start", action.at_start);
  lister.add("over all", action.over_all);
  lister.add("at end", action.at_end);
  lister.add("start:", action.start_effects);
  lister.add("end:", action.end_effects);
  return lister.lines;
}

Lines listing(const Model& model, const Method& method) {
  Lister lister{model, method.body.scope};
  lister.lines.push_back(fmt::format("{}for {}", method.external ? "external " : "",
                                     lister.call(method.task, method.task_args)));
  lister.add(method.body);
  lister.add("claim", method.claims);
  return lister.lines;
}

Lines listing(const Model& model, const Request& request) {
  Lister lister{model, request.network.scope};
  lister.lines.push_back(fmt::format("from {} to {}, priority {}", request.release.brief(),
                                     request.due.brief(), request.priority));
  lister.add(request.network);
  return lister.lines;
}

Lines listing(const Model& model, const ObjectGraph& graph) {
  Lines lines{describe_call(model, model.name(graph.owner), graph.vertices)};
  for (const ObjectGraph::Edge& edge : graph.edges) {
    lines.push_back(fmt::format("{} > {}", model.name(edge.from), model.name(edge.to)));
  }
  return lines;
}

Lines list_facts(const Model& model) {
  Lines lines;
  for (const Fact& fact : model.problem().facts) {
    lines.push_back(show(model, fact));
  }
  for (const TimedFact& timed : model.problem().timed_facts) {
    lines.push_back(fmt::format("at {}: {}", timed.time.brief(), show(model, timed.fact)));
  }
  return lines;
}

Lines listing(const Model& model) {
  Lister lister{model, model.problem().goal_scope, list_facts(model)};
  lister.add("goal", model.problem().goal);
  Lines lines = std::move(lister.lines);
  for (const Type& type : model.domain().types) {
    lines.push_back(fmt::format("type {} -{}", type.name, signature(model, type.parents)));
  }
  for (const Object& object : model.problem().objects) {
    lines.push_back(fmt::format("object {} - {}", object.name, type_name(model, object.type)));
  }
  for (const Fluent& fluent : model.domain().fluents) {
    lines.push_back(fmt::format("fluent {}{}", fluent.name, signature(model, fluent.parameters)));
  }
  append_each(lines, model, model.domain().actions);
  append_each(lines, model, model.domain().methods);
  append_each(lines, model, model.problem().graphs);
  append_each(lines, model, model.problem().requests);
  return lines;
}

}  // namespace weft::hddl
