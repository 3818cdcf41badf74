#include <algorithm>

#include <fmt/format.h>

#include <weft/acting/steps.hpp>
#include <weft/core/error.hpp>

namespace weft::acting {

Call Call::by(std::vector<std::string> candidates) && {
  if (signature_ == nullptr || signature_->kind != detail::Kind::task) {
    throw InputError("only a task can be delegated");
  }
  candidates_ = std::move(candidates);
  is_delegated_ = true;
  return std::move(*this);
}

Call Call::by(std::string agent) && {
  return std::move(*this).by(std::vector{std::move(agent)});
}

Call Call::tries(std::size_t count) && {
  tries_ = std::max<std::size_t>(count, 1);
  return std::move(*this);
}

Call Call::may_fail() && {
  may_fail_ = true;
  return std::move(*this);
}

Call fail(std::string cause) {
  return {nullptr, {std::move(cause)}};
}

std::string describe(const std::string& name, const Args& args) {
  const auto as_text = []<class Type>(const Type& value) {
    if constexpr (std::is_same_v<Type, std::vector<std::int64_t>>) {
      return fmt::format("[{}]", fmt::join(value, " "));
    } else {
      return fmt::format("{}", value);
    }
  };
  std::vector<std::string> texts;
  for (const Value& arg : args) {
    texts.push_back(std::visit(as_text, arg));
  }
  return fmt::format("{}({})", name, fmt::join(texts, ", "));
}

}  // namespace weft::acting
