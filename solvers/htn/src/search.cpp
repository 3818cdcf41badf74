#include <algorithm>

#include <weft/core/random.hpp>
#include <weft/htn/search.hpp>

#include "agenda.hpp"

namespace weft::htn {
namespace {

constexpr std::size_t steps_between_checks = 256;

// What one node, one choice and one change cost, with their share of the vectors' spare room.
constexpr std::size_t bytes_per_node = 192;
constexpr std::size_t bytes_per_choice = 384;
constexpr std::size_t bytes_per_change = 96;

}  // namespace

Search::Search(const Workspace& space, World& world, RequestId request, const Bounds& bounds,
               std::vector<std::size_t> script)
    : space_(space),
      world_(world),
      bounds_(bounds),
      script_(std::move(script)),
      order_(bounds.seed, bounds.shuffled) {
  world_.allow_guesses(bounds.guesses);
  checkpoint_.emplace(space_.trail);
  root_ = space_.tree.add_root(request);
  agenda_ = std::make_unique<Agenda>(space_.tree, space_.hierarchy.model(), root_);
  if (world_.begin(root_)) {
    push(MethodChoice{.node = root_, .untried = {MethodId{}}});
  }
}

Search::~Search() = default;

void Search::keep() {
  checkpoint_->keep();
  checkpoint_.reset();
}

std::vector<Decision> Search::unwind() {
  std::vector<Decision> decisions(choices_.size());
  for (; !choices_.empty(); choices_.pop_back()) {
    Choice& choice = choices_.back();
    undo_to(choice.mark);
    const auto* way = std::get_if<WayChoice>(&choice.alternatives);
    decisions[choices_.size() - 1] = {
        .taken = std::max<std::size_t>(choice.drawn, 1) - 1,
        .has_rival = way != nullptr
                         ? way->ways->promising()
                         : std::visit([this](auto& rest) { return this->draw(rest); }, choice.alternatives)};
  }
  checkpoint_->undo();
  return decisions;
}

Search::Mark Search::mark() const {
  return {space_.trail.mark(), agenda_->trail().mark()};
}

void Search::undo_to(Mark mark) {
  space_.trail.undo_to(mark.shared);
  agenda_->trail().undo_to(mark.agenda);
}

std::optional<std::uint64_t> Search::salt() const {
  return order_.salt(choices_.size(), world_.fingerprint().value_or(0));
}

void Search::note_dead_end(NodeId node, NetworkId network, const Matches& matches) {
  if (!matches.found_any()) {
    world_.note_dead_end(node, space_.hierarchy.network(network).scope, matches);
  }
}

Facts Search::facts() const {
  return {space_.hierarchy.model(), space_.cells, world_.state(), salt(), &allowance_};
}

template <class Alternatives>
void Search::push(Alternatives alternatives) {
  choices_.push_back(
      {.alternatives = std::move(alternatives), .mark = mark(), .progress = world_.progress()});
  order_.note_progress(choices_.back().progress, steps_);
}

std::optional<Search::Status> Search::limit_reached() {
  if (++steps_ > bounds_.steps) {
    return Status::out_of_steps;
  }
  if (steps_ % steps_between_checks != 0) {
    return std::nullopt;
  }
  const std::size_t bytes = agenda_->memory_bytes() + (space_.tree.size() - root_.index()) * bytes_per_node +
                            choices_.size() * bytes_per_choice +
                            (mark().shared.index() + mark().agenda.index()) * bytes_per_change;
  if (bytes > bounds_.memory_bytes) {
    return Status::out_of_memory;
  }
  return bounds_.stop.reached() ? std::optional{Status::stopped} : std::nullopt;
}

Search::Status Search::run(std::size_t slice) {
  solved_ = false;
  for (; !choices_.empty(); --slice) {
    if (slice == 0) {
      return Status::paused;
    }
    if (const std::optional<Status> limit = limit_reached()) {
      return *limit;
    }
    if (only_task_.valid()) {
      choose_args(std::exchange(only_task_, {}));
    } else if (bounds_.roams && order_.stalled(steps_)) {
      roam();
    } else {
      step();
    }
    if (const std::optional<Trail::Mark> blame = bounds_.guesses ? world_.take_blame() : std::nullopt) {
      jump_back(*blame);
    }
    if (solved_) {
      return Status::solved;
    }
    if (allowance_.is_spent) {
      return Status::stopped;
    }
    if (world_.hopeless()) {
      return Status::hopeless;
    }
  }
  return Status::exhausted;
}

/// Goes back to somewhat before the best point of the path, and follows the choice made there afresh. No
/// alternative is lost, so a run that ends is still exhaustive.
void Search::roam() {
  const auto best = std::ranges::max_element(choices_, {}, &Choice::progress);
  const std::size_t kept = order_.start_over(static_cast<std::size_t>(best - choices_.begin()), steps_) + 1;
  choices_.erase(choices_.begin() + static_cast<std::ptrdiff_t>(kept), choices_.end());
  undo_to(choices_.back().mark);
  agenda_->forget_visits();
  if (choices_.back().drawn > 0) {
    std::visit([this](const auto& drawn) { follow(drawn); }, choices_.back().alternatives);
  }
}

void Search::jump_back(Trail::Mark blame) {
  while (choices_.size() > 1 && choices_.back().mark.shared > blame) {
    choices_.pop_back();
  }
}

void Search::step() {
  Choice& choice = choices_.back();
  const std::size_t depth = choices_.size() - 1;
  const std::size_t first_allowed = depth < script_.size() ? script_[depth] : 0;
  const bool spent = depth + 1 < script_.size() && choice.drawn > first_allowed;
  const auto* way = std::get_if<WayChoice>(&choice.alternatives);
  if (way == nullptr || !way->first_is_done) {
    undo_to(choice.mark);
  }
  if (spent || !std::visit([this](auto& rest) { return this->draw(rest); }, choice.alternatives)) {
    choices_.pop_back();
  } else if (choice.drawn++ >= first_allowed) {
    std::visit([this](const auto& drawn) { follow(drawn); }, choice.alternatives);
  }
}

bool Search::draw(TaskChoice& choice) {
  return choice.next++ < choice.candidates.size();
}

bool Search::draw(ArgsChoice& choice) {
  if (choice.matches.next(facts())) {
    return true;
  }
  note_dead_end(choice.node, space_.tree[space_.tree[choice.node].parent].network(), choice.matches);
  return false;
}

bool Search::draw(MethodChoice& choice) {
  while (!choice.matches || !choice.matches->next(facts())) {
    if (choice.matches) {
      note_dead_end(choice.node, {choice.method, space_.tree[choice.node].request}, *choice.matches);
    }
    if (choice.untried.empty()) {
      return false;
    }
    choice.method = choice.untried.back();
    choice.untried.pop_back();
    choice.matches = match_head(choice.node, choice.method);
  }
  return true;
}

bool Search::draw(WayChoice& choice) {
  return std::exchange(choice.first_is_done, false) || choice.ways->next();
}

void Search::follow(const TaskChoice& choice) {
  if (choice.next > choice.free_count) {
    agenda_->count_interleaving();
  }
  choose_args(choice.candidates[choice.next - 1]);
}

void Search::follow(const ArgsChoice& choice) {
  const NodeId parent = space_.tree[choice.node].parent;
  for (const VariableId variable : choice.matches.wanted()) {
    space_.tree.bind(parent, variable, choice.matches.binding()[variable]);
  }
  agenda_->rehash_children(parent);
  begin(choice.node);
}

void Search::follow(const MethodChoice& choice) {
  const NodeId node = choice.node;
  space_.tree.expand(node, choice.method, choice.matches->without_witnesses());
  agenda_->expanded(node);
  // This outlook prunes as if nothing interleaved, perhaps before the chance to do so comes up.
  cuts_.interleavings =
      cuts_.interleavings || (bounds_.outlook == Outlook::sequential && !space_.tree.shape(node).total);
  if (!world_.expand(node)) {
    return;
  }
  if (space_.tree.network(node).subtasks.empty()) {
    perform(node);
  } else {
    choose_task();
  }
}

void Search::follow(const WayChoice& choice) {
  finish(choice.node);
}

std::optional<Matches> Search::match_head(NodeId node, MethodId method) {
  const Model& model = space_.hierarchy.model();
  const NetworkId network{method, space_.tree[node].request};
  const Scope& scope = space_.hierarchy.network(network).scope;
  const Precedent* precedent = world_.precedent(node);
  Binding binding = precedent != nullptr ? precedent->binding : Binding{};
  binding.resize(scope.variables.size());
  if (method.valid()) {
    const Args args = space_.tree.args(node);
    for (std::size_t position = 0; position < args.size(); ++position) {
      const Term& term = model.domain().methods[method].task_args[position];
      const bool is_variable = term.kind == Term::Kind::variable;
      if (is_variable && !binding[term.variable].valid() &&
          model.is_a(args[position], scope.variables[term.variable].type)) {
        binding[term.variable] = args[position];
      } else if ((is_variable ? binding[term.variable] : term.constant.object()) != args[position]) {
        return std::nullopt;
      }
    }
  }
  const Outlook outlook = precedent != nullptr ? Outlook::statics : bounds_.outlook;
  Matches matches(space_.hierarchy.recipe(network, outlook).head, facts(), std::move(binding));
  cuts_.hints = cuts_.hints || matches.hinted();
  return matches;
}

void Search::choose_task() {
  if (const std::optional<std::uint64_t> state = world_.fingerprint();
      state && !agenda_->first_visit(*state)) {
    return;
  }
  TaskChoice choice{.candidates = agenda_->next_tasks()};
  choice.free_count = choice.candidates.size();
  if (const std::optional<std::uint64_t> seed = choice.candidates.size() > 1 ? salt() : std::nullopt) {
    Random(*seed).shuffle(choice.candidates);
  }
  if (agenda_->can_interleave()) {
    if (agenda_->interleavings() < bounds_.interleavings) {
      std::ranges::copy(agenda_->interleaving_tasks(), std::back_inserter(choice.candidates));
    } else {
      cuts_.interleavings = true;
    }
  }
  if (choice.candidates.size() == 1 || bounds_.one_order) {
    only_task_ = choice.candidates.front();
  } else {
    push(std::move(choice));
  }
}

void Search::choose_args(NodeId node) {
  const Tree::Node& task = space_.tree[node];
  const Args args = space_.tree.args(node);
  if (std::ranges::all_of(args, &ObjectId::valid)) {
    begin(node);
    return;
  }
  const Recipe& recipe = space_.hierarchy.recipe(space_.tree[task.parent].network(), bounds_.outlook);
  Matches matches(recipe.subtasks[task.subtask], facts(), space_.tree.binding(task.parent));
  cuts_.hints = cuts_.hints || matches.hinted();
  push(ArgsChoice{node, std::move(matches)});
}

void Search::begin(NodeId node) {
  const Model& model = space_.hierarchy.model();
  const Task& task = model.domain().tasks[space_.tree[node].task];
  if (!std::ranges::equal(space_.tree.args(node), task.parameters,
                          [&](ObjectId arg, TypeId type) { return model.is_a(arg, type); })) {
    return;
  }
  if (space_.tree.names_the_barred(node)) {
    return;
  }
  if (agenda_->begin(node, world_.fingerprint().value_or(0)) > bounds_.repeats) {
    cuts_.repeats = true;
    return;
  }
  if (bounds_.nesting < space_.tree.size() && agenda_->idle_calls(node) > bounds_.nesting) {
    cuts_.nesting = true;
    return;
  }
  if (!world_.begin(node)) {
    return;
  }
  if (world_.defers(node) || task.primitive()) {
    perform(node);
    return;
  }
  MethodChoice choice{.node = node, .untried = {task.methods.rbegin(), task.methods.rend()}};
  if (const Precedent* precedent = world_.precedent(node)) {
    choice.untried = {precedent->method};
  }
  if (const std::optional<std::uint64_t> seed = choice.untried.size() > 1 ? salt() : std::nullopt) {
    Random(*seed).shuffle(choice.untried);
  }
  push(std::move(choice));
}

void Search::perform(NodeId node) {
  const Mark before = mark();
  Attempt attempt = world_.perform(agenda_->leaf(node));
  if (attempt.others) {
    choices_.push_back({WayChoice{node, std::move(attempt.others), attempt.done}, before});
  } else if (attempt.done) {
    finish(node);
  }
}

void Search::finish(NodeId node) {
  if (world_.acted(node)) {
    agenda_->acted(node);
  }
  for (; world_.finish(node); node = space_.tree[node].parent) {
    if (node == root_) {
      solved_ = true;
      return;
    }
    if (!agenda_->finish(node)) {
      choose_task();
      return;
    }
  }
}

}  // namespace weft::htn
