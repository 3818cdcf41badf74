#include <algorithm>
#include <tuple>

#include <weft/core/describe.hpp>
#include <weft/core/random.hpp>
#include <weft/htn/query.hpp>

namespace weft::htn {

/// Works out the join order for one pattern of bound variables.
class Query::Joiner {
 public:
  Joiner(const Query& query, const Model& model, const Binding& binding) : query_(query), model_(model) {
    for (const ObjectId object : binding) {
      known_.push_back(object.valid() ? 1 : 0);
    }
    for (const Condition& condition : query.conditions_) {
      untested_.push_back(&condition);
    }
  }

  Join run() {
    Join join{.tests = take_testable()};
    while (true) {
      std::optional<Level> level = best_source(untested_);
      if (!level || binds_only_witnesses(*level)) {
        if (std::optional<Level> other = without_source(join)) {
          level = std::move(other);
        }
      }
      if (!level) {
        return join;
      }
      for (const VariableId variable : level->binds) {
        known_[variable] = 1;
      }
      std::erase(untested_, level->source);
      level->tests = take_testable();
      if (!binds_only_witnesses(*level)) {
        join.wanted_levels = join.levels.size() + 1;
      }
      join.levels.push_back(std::move(*level));
    }
  }

 private:
  bool is_wanted(VariableId variable) const { return std::ranges::count(query_.wanted_, variable) > 0; }

  bool binds_only_witnesses(const Level& level) const {
    return std::ranges::none_of(level.binds, [&](VariableId variable) { return is_wanted(variable); });
  }

  std::vector<VariableId> unknown_in(const Condition& condition) const {
    std::vector<VariableId> unknown = parameters_in(condition, query_.scope_);
    std::erase_if(unknown, [&](VariableId variable) { return known_[variable] != 0; });
    return unknown;
  }

  std::vector<const Condition*> take_testable() {
    std::vector<const Condition*> testable;
    std::erase_if(untested_, [&](const Condition* condition) {
      const bool ready = unknown_in(*condition).empty();
      if (ready) {
        testable.push_back(condition);
      }
      return ready;
    });
    return testable;
  }

  std::optional<Level> as_source(const Condition& condition) const {
    std::vector<VariableId> unknown = unknown_in(condition);
    if (!unknown.empty() && condition.kind == Condition::Kind::atom &&
        model_.domain().fluents[condition.predicate].kind == Fluent::Kind::predicate &&
        std::ranges::all_of(condition.terms, is_plain)) {
      return Level{.kind = Level::Kind::scan, .source = &condition, .binds = std::move(unknown)};
    }
    if (unknown.size() == 1 && condition.kind == Condition::Kind::compare &&
        condition.comparison == Comparison::equal) {
      for (const std::size_t side : {0U, 1U}) {
        const Term& other = condition.terms[1 - side];
        if (condition.terms[side] == Term::of(unknown.front()) && unknown_in({.terms = {other}}).empty()) {
          return Level{Level::Kind::assign, &condition, &other, std::move(unknown)};
        }
      }
    }
    return std::nullopt;
  }

  /// Lower is better: one value at most, then a scan that an argument narrows, then few new variables.
  auto rank(const Level& level) const {
    const bool narrowed = level.source->terms.size() > level.binds.size();

    return std::tuple{binds_only_witnesses(level), level.kind != Level::Kind::assign, !narrowed,
                      is_static(model_, *level.source), level.binds.size()};
  }

  std::optional<Level> best_source(const std::vector<const Condition*>& conditions) const {
    std::optional<Level> best;
    for (const Condition* condition : conditions) {
      if (std::optional<Level> level = as_source(*condition);
          level && (!best || rank(*level) < rank(*best))) {
        best = std::move(level);
      }
    }
    return best;
  }

  /// Which resource does the work is a choice for the search, so a hint may not scan for one.
  std::optional<Level> best_hint() const {
    std::vector<const Condition*> usable;
    for (const Condition& hint : query_.hints_) {
      const std::optional<Level> level = as_source(hint);
      if (level && std::ranges::all_of(level->binds, [&](VariableId variable) {
            return is_wanted(variable) && (level->kind == Level::Kind::assign || !is_resource(variable));
          })) {
        usable.push_back(&hint);
      }
    }
    return best_source(usable);
  }

  bool is_resource(VariableId variable) const {
    return model_.is_a(query_.scope_.variables[variable].type, Domain::resource_type);
  }

  std::optional<Level> without_source(Join& join) const {
    if (std::optional<Level> hint = best_hint()) {
      join.hinted = true;
      return hint;
    }
    // A witness that nothing supplies is left alone: looking ahead must not cost more than it saves.
    const auto unknown =
        std::ranges::find_if(query_.wanted_, [&](VariableId one) { return known_[one] == 0; });
    return unknown == query_.wanted_.end() ? std::nullopt : std::optional{Level{.binds = {*unknown}}};
  }

  const Query& query_;
  const Model& model_;
  IdVector<VariableId, char> known_;
  std::vector<const Condition*> untested_;
};

Query::Query(const Scope& scope, std::vector<VariableId> wanted, Conditions conditions, Conditions hints)
    : scope_(scope),
      wanted_(std::move(wanted)),
      conditions_(std::move(conditions)),
      hints_(std::move(hints)),
      variables_(wanted_) {
  for (const Conditions* list : {&conditions_, &hints_}) {
    for (const Condition& condition : *list) {
      std::ranges::copy(parameters_in(condition, scope), std::back_inserter(variables_));
    }
  }
  for (std::vector<VariableId>* list : {&wanted_, &variables_}) {
    std::ranges::sort(*list);
    list->erase(std::ranges::unique(*list).begin(), list->end());
  }
}

Query Query::for_all_parameters(const Scope& scope, Conditions conditions) {
  std::vector<VariableId> parameters;
  for (const VariableId parameter : scope.parameters()) {
    parameters.push_back(parameter);
  }
  return {scope, std::move(parameters), std::move(conditions)};
}

const Query::Join& Query::join_for(const Model& model, const Binding& binding) const {
  const auto bound = [&](VariableId variable) { return binding[variable].valid(); };
  if (last_join_ == nullptr || !std::ranges::equal(last_join_->first, variables_, {}, {}, bound)) {
    std::vector<bool> pattern;
    std::ranges::transform(variables_, std::back_inserter(pattern), bound);
    const auto [entry, is_new] = joins_.try_emplace(std::move(pattern));
    if (is_new) {
      entry->second = Joiner(*this, model, binding).run();
    }
    last_join_ = &*entry;
  }
  return last_join_->second;
}

Matches::Matches(const Query& query, const Facts& facts, Binding binding)
    : query_(&query),
      join_(&query.join_for(facts.model, binding)),
      binding_(std::move(binding)),
      cursors_(join_->levels.size()) {}

bool Matches::pass(const std::vector<const Condition*>& tests, const Facts& facts) {
  const Evaluator evaluator(facts.model, facts.state, query_->scope_, binding_);
  for (const Condition* test : tests) {
    if (!evaluator.holds(*test)) {
      last_unmet_ = test;
      return false;
    }
  }
  return true;
}

void Matches::open(std::size_t level, const Facts& facts) {
  const Query::Level& step = join_->levels[level];
  Cursor cursor{.count = 1};
  if (step.kind == Query::Level::Kind::enumerate) {
    cursor.count = facts.model.objects_of(query_->scope_.variables[step.binds.front()].type).size();
  } else if (step.kind == Query::Level::Kind::scan) {
    cursor.count = facts.cells.of(step.source->predicate).size();
    for (std::size_t position = 0; position < step.source->terms.size(); ++position) {
      const ObjectId arg = object_of(step.source->terms[position], binding_);
      if (const std::size_t count = facts.cells.of(step.source->predicate, position, arg).size();
          arg.valid() && count < cursor.count) {
        cursor = {.count = count, .index_position = position, .index_arg = arg};
      }
    }
  }
  cursor.offset = facts.salt ? Random(*facts.salt + level).below(cursor.count) : 0;
  cursors_[level] = cursor;
  last_unmet_ = step.source != nullptr ? step.source : last_unmet_;
}

bool Matches::unify(const Query::Level& level, std::span<const ObjectId> args, const Model& model) {
  for (std::size_t position = 0; position < args.size(); ++position) {
    const Term& term = level.source->terms[position];
    const ObjectId expected = object_of(term, binding_);
    if (expected.valid() ? expected != args[position]
                         : !model.is_a(args[position], query_->scope_.variables[term.variable].type)) {
      return false;
    }
    if (!expected.valid()) {
      binding_[term.variable] = args[position];
    }
  }
  return true;
}

bool Matches::take(const Query::Level& level, const Cursor& cursor, std::size_t index, const Facts& facts) {
  if (level.kind == Query::Level::Kind::scan) {
    const FluentId predicate = level.source->predicate;
    const CellId cell =
        (cursor.index_arg.valid() ? facts.cells.of(predicate, cursor.index_position, cursor.index_arg)
                                  : facts.cells.of(predicate))[index];
    return facts.state.at(cell).is_true() && unify(level, facts.cells.args(cell), facts.model);
  }
  const VariableId variable = level.binds.front();
  const TypeId type = query_->scope_.variables[variable].type;
  const ObjectId object =
      level.kind == Query::Level::Kind::enumerate
          ? facts.model.objects_of(type)[index]
          : Evaluator(facts.model, facts.state, query_->scope_, binding_).value(*level.value).object();
  binding_[variable] = object;
  return object.valid() && facts.model.is_a(object, type);
}

bool Matches::advance(std::size_t level, const Facts& facts) {
  const Query::Level& step = join_->levels[level];
  Cursor& cursor = cursors_[level];
  while (true) {
    for (const VariableId variable : step.binds) {
      binding_[variable] = {};
    }
    if (cursor.tried == cursor.count || (facts.allowance != nullptr && !facts.allowance->spend())) {
      return false;
    }
    const std::size_t index = (cursor.offset + cursor.tried++) % cursor.count;
    if (take(step, cursor, index, facts) && pass(step.tests, facts)) {
      return true;
    }
  }
}

Binding Matches::without_witnesses() const {
  Binding binding = binding_;
  for (const Query::Level& level : join_->levels) {
    for (const VariableId variable : level.binds) {
      binding[variable] = std::ranges::binary_search(wanted(), variable) ? binding[variable] : ObjectId{};
    }
  }
  return binding;
}

std::string Matches::describe_failure(const Model& model, const Scope& scope) const {
  return last_unmet_ != nullptr ? "needs " + describe(model, *last_unmet_, scope, binding_)
                                : "needs an object of a type that has none";
}

bool Matches::next(const Facts& facts) {
  const bool found = find_next(facts);
  found_any_ = found_any_ || found;
  return found;
}

bool Matches::find_next(const Facts& facts) {
  const std::size_t count = join_->levels.size();
  std::size_t depth = join_->wanted_levels;  // How many levels are open.
  if (!std::exchange(started_, true)) {
    const bool passed = pass(join_->tests, facts);
    if (!passed || count == 0) {
      return passed;
    }
    open(0, facts);
    depth = 1;
  }
  for (std::size_t level = depth; level < count; ++level) {
    for (const VariableId witness : join_->levels[level].binds) {
      binding_[witness] = {};
    }
  }
  while (depth > 0) {
    if (!advance(depth - 1, facts)) {
      --depth;
    } else if (depth == count) {
      return true;
    } else {
      open(depth++, facts);
    }
  }
  return false;
}

}  // namespace weft::htn
