#include "check/times.hpp"

#include "syntax/patterns.hpp"

namespace weft::hddl {

Time read_time(const Form& form, std::string_view what, Warnings& warnings) {
  if (!form.is_number()) {
    fail(form, "{} must be a number, not {}", what, quote(form));
  }
  const double number = expect_number(form, what);
  const std::optional<Time> time = Time::from_number(number);
  if (!time) {
    fail(form, "{} is beyond the limit of 10^12 for {}", quote(form), what);
  }
  if (time->to_number() != number) {
    warnings.add(
        "rounded times", form,
        fmt::format("{} is rounded to {}: time is counted in thousandths", quote(form), time->brief()));
  }
  return *time;
}

Time read_nonnegative_time(const Form& form, std::string_view what, Warnings& warnings) {
  const Time time = read_time(form, what, warnings);
  if (time < Time{}) {
    fail(form, "{} cannot be negative", what);
  }
  return time;
}

}  // namespace weft::hddl
