// The form in which a request's body is stored. A retry is compared with it byte for byte, also after an
// upgrade, so it shares nothing with the answers.

#include "memo.hpp"

#include <nlohmann/json.hpp>

namespace weft::service {
namespace {

using Memo = nlohmann::ordered_json;

Memo memo_of(Time time) {
  if (!time.finite()) {
    return nullptr;
  }
  const bool whole = time.count() % Time::ticks_per_unit == 0;
  return whole ? Memo(time.count() / Time::ticks_per_unit) : Memo(time.to_number());
}

Memo memo_of(std::span<const std::string> names) {
  Memo list = Memo::array();
  for (const std::string& name : names) {
    list.push_back(fold_case(name));
  }
  return list;
}

Memo memo_of(const Statement& fact) {
  if (const auto* const name = std::get_if<std::string>(&fact.value)) {
    return fold_case(*name);
  }
  if (const auto* const number = std::get_if<double>(&fact.value)) {
    return *number + 0.0;
  }
  return std::get<bool>(fact.value);
}

}  // namespace

std::string canonical_body(const Submission& submission) {
  Memo objects = Memo::array();
  for (const Declaration& object : submission.objects) {
    objects.push_back(Memo::array({fold_case(object.name), fold_case(object.type)}));
  }
  Memo facts = Memo::array();
  for (const Statement& fact : submission.facts) {
    facts.push_back(Memo::array({fold_case(fact.fluent), memo_of(fact.args), memo_of(fact)}));
  }
  const Memo body{{"task", memo_of(submission.task)}, {"release", memo_of(submission.release)},
                  {"due", memo_of(submission.due)},   {"priority", submission.priority},
                  {"objects", std::move(objects)},    {"facts", std::move(facts)}};
  return body.dump(-1, ' ', false, Memo::error_handler_t::replace);
}

}  // namespace weft::service
