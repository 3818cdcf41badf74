#include "chaos.hpp"

#include <fmt/format.h>

#include "support/random_cells.hpp"

namespace weft::test {
namespace {

constexpr std::size_t most_pending = 8;

template <class Item>
const Item& any_of(const std::vector<Item>& items, Random& random) {
  return items[random.below(items.size())];
}

std::string label(const Order& order) {
  return fmt::format("{} ({}) of {}", static_cast<std::uint64_t>(order.number), call_of(order),
                     order.request);
}

}  // namespace

Chaos::Chaos(const Model& model, Customer customer, std::uint64_t seed, Counts& counts, ShopFloor* floor)
    : shift_(model), customer_(std::move(customer)), random_(seed), counts_(counts), floor_(floor) {}

void Chaos::note(const std::string& what) {
  log_ += "    ";
  for (const Standing& one : shift_.scheduler().standings()) {
    log_ += fmt::format("{} {}; ", one.job->request.name, name_of(one.job->status));
  }
  log_ +=
      fmt::format("{}\n{}: {}\n", fmt::join(shift_.lines(), ", "), shift_.scheduler().now().brief(), what);
}

void Chaos::tell(const std::string& what, const std::vector<Event>& events) {
  note(what);
  EXPECT_EQ(shift_.report(events), "");
}

void Chaos::run(int steps) {
  for (; steps > 0 && !testing::Test::HasFailure(); --steps) {
    step();
  }
}

void Chaos::step() {
  const int luck = draw(random_, 0, 99);
  if (luck < 10) {
    submit();
  } else if (luck < 13) {
    cancel();
  } else if (luck < 18) {
    fail_one();
  } else if (luck < (down_.empty() ? 20 : 25)) {
    switch_a_resource();
  } else if (luck >= 98) {
    improve();
  } else if (luck >= 85 || !(start_one() || finish_one())) {
    pass_time();
  }
}

void Chaos::submit() {
  Scheduler& scheduler = shift_.scheduler();
  if (scheduler.standings().size() >= most_pending) {
    return;
  }
  Submission submission = customer_(fmt::format("n{}", submitted_++), random_);
  submission.priority = draw(random_, 0, 2);
  submission.release = draw(random_, 0, 4) == 0 ? scheduler.now() + at(draw(random_, 0, 40)) : Time{};
  if (draw(random_, 0, 1) == 0) {
    submission.due = std::max(submission.release, scheduler.now()) + at(draw(random_, 20, 150));
  }
  note(fmt::format("submit {} ({}) from {} to {} at priority {}", submission.name,
                   fmt::join(submission.task, " "), submission.release.brief(), submission.due.brief(),
                   submission.priority));
  const std::vector<std::string> before = shift_.lines();
  const Answer quote = scheduler.quote(submission);
  EXPECT_EQ(shift_.lines(), before);
  const Answer answer = shift_.submit(submission);
  EXPECT_EQ(quote.standing.finish, answer.standing.finish);
  EXPECT_EQ(quote.displaced, answer.displaced);
  if (answer.refusal) {
    EXPECT_EQ(shift_.lines(), before);
    submission.due = answer.earliest_finish.value_or(submission.due);
    if (!answer.earliest_finish) {
      return;
    }
    note("take the offer of " + submission.due.brief());
    EXPECT_FALSE(shift_.submit(submission).refusal);
  }
  for (const std::string& name : answer.displaced) {
    EXPECT_LT(shift_.standing(name).job->request.priority, submission.priority);
  }
  counts_.displaced += answer.displaced.size();
  ++counts_.accepted;
  accepted_.push_back(submission);
}

void Chaos::cancel() {
  if (const std::vector<Standing> all = shift_.scheduler().standings(); !all.empty()) {
    const std::string name = any_of(all, random_).job->request.name;
    note("cancel " + name);
    counts_.canceled += shift_.cancel(name).empty() ? 1U : 0U;
  }
}

bool Chaos::start_one() {
  const std::vector<Order> orders = shift_.scheduler().dispatch();
  if (orders.empty()) {
    return false;
  }
  const Order& order = any_of(orders, random_);
  for (const std::string& arg : order.args) {
    EXPECT_FALSE(down_.contains(arg)) << label(order);
  }
  EXPECT_EQ(floor_ != nullptr ? floor_->start(order) : "", "") << label(order);
  tell("start " + label(order), {event::Started{order.number}});
  return true;
}

bool Chaos::finish_one() {
  const std::vector<Order> running = shift_.scheduler().running();
  if (running.empty()) {
    return false;
  }
  const auto planned_end = [](const Order& one) { return one.start + one.duration; };
  const Order order =
      draw(random_, 0, 5) == 0 ? any_of(running, random_) : std::ranges::min(running, {}, planned_end);
  const Time end = std::max(shift_.scheduler().now(),
                            planned_end(order) + at(draw(random_, 0, 2) == 0 ? draw(random_, -2, 4) : 0));
  tell(fmt::format("finish {} at {}", label(order), end.brief()),
       {event::Clock{end}, event::Finished{order.number}});
  if (floor_ != nullptr) {
    floor_->finish(order);
  }
  return true;
}

void Chaos::fail_one() {
  const std::vector<Order> running = shift_.scheduler().running();
  if (running.empty()) {
    return;
  }
  const Order& order = any_of(running, random_);
  const event::Observed seen{floor_ != nullptr ? floor_->fail(order, random_) : std::vector<Statement>{}};
  const std::string what = fmt::format("see {} facts", seen.facts.size());
  if (draw(random_, 0, 1) == 0) {
    tell("fail " + label(order) + ", and " + what, {event::Failed{order.number}, seen});
  } else {
    tell("fail " + label(order), {event::Failed{order.number}});
    tell(what, {seen});
  }
  ++counts_.failures;
}

void Chaos::switch_a_resource() {
  if (!down_.empty() && draw(random_, 0, 3) > 0) {
    const std::string name = down_.extract(down_.begin()).value();
    tell("up " + name, {event::ResourceUp{name}});
    return;
  }
  const Model& model = shift_.scheduler().model();
  const Plan plan = shift_.scheduler().plan();
  std::vector<std::string> in_use;
  for (const PlannedAction& action : plan.actions) {
    for (const ObjectId arg : action.args) {
      in_use.insert(in_use.end(), model.is_resource(arg) ? 1 : 0, model.name(arg));
    }
  }
  if (!in_use.empty()) {
    const std::string name = *down_.insert(any_of(in_use, random_)).first;
    tell("down " + name, {event::ResourceDown{name}});
    ++counts_.outages;
  }
}

void Chaos::improve() {
  Scheduler& scheduler = shift_.scheduler();
  const std::vector<std::string> offers = shift_.offers();
  note("improve");
  scheduler.improve({.effort = 0.01, .threads = 1});
  shift_.audit();
  EXPECT_THAT(shift_.offers(), testing::IsSupersetOf(offers));
}

void Chaos::pass_time() {
  const Time time = shift_.scheduler().now() + at(draw(random_, 1, draw(random_, 0, 9) == 0 ? 30 : 4));
  tell("clock " + time.brief(), {event::Clock{time}});
}

void Chaos::calm_down() {
  while (!down_.empty() && !testing::Test::HasFailure()) {
    const std::string name = down_.extract(down_.begin()).value();
    tell("up " + name, {event::ResourceUp{name}});
  }
  for (int idle = 0; idle < 100 && !testing::Test::HasFailure() && !shift_.scheduler().standings().empty();) {
    if (!start_one() && !finish_one()) {
      ++idle;
      pass_time();
    }
  }
  note("end");
  for (const Submission& submission : accepted_) {
    counts_.completed += shift_.status(submission.name) == Status::completed ? 1U : 0U;
  }
}

}  // namespace weft::test
