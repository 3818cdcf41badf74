#pragma once

#include <string>
#include <string_view>

#include <gmock/gmock.h>

#include <weft/hddl_ext/reader.hpp>

#include "hddl_ext/listing.hpp"

namespace weft::hddl {

/// Two whole files. A '^' in either marks where an error is expected, and is not part of the text.
struct Texts {
  std::string domain;
  std::string problem = "(define (problem p) (:htn))";
};

/// A domain and a problem with just these sections.
Texts bare(std::string_view domain_sections, std::string_view problem_sections = "(:htn)");

/// As `bare`, on top of the declarations of a small workshop.
Texts workshop(std::string_view domain_sections, std::string_view problem_sections = "(:htn)");

Reading read(const Texts& texts);

/// Reading fails at the '^', with `cause` in the message.
testing::AssertionResult refused(const Texts& texts, std::string_view cause);

/// The messages, without their places.
Lines warnings(const Texts& texts);

Lines last_action(const Texts& texts);
Lines last_method(const Texts& texts);

}  // namespace weft::hddl
