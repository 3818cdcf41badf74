#include "check/warnings.hpp"

namespace weft::hddl {
namespace {

constexpr std::size_t kept_per_topic = 5;

}  // namespace

void Warnings::add(std::string_view topic, const Form& form, std::string message) {
  if (++counts_[topic] <= kept_per_topic) {
    kept_.push_back({Diagnostic::Severity::warning, form.where(), std::move(message)});
  }
}

std::vector<Diagnostic> Warnings::report() const {
  std::vector<Diagnostic> report = kept_;
  for (const auto& [topic, count] : counts_) {
    if (count > kept_per_topic) {
      const std::size_t more = count - kept_per_topic;
      report.push_back(
          {.severity = Diagnostic::Severity::warning,
           .message = fmt::format("{} more warning{} about {}", more, more == 1 ? "" : "s", topic)});
    }
  }
  return report;
}

}  // namespace weft::hddl
