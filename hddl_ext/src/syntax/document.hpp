#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string_view>
#include <vector>

#include "syntax/grammar.hpp"

namespace weft::hddl {

/// One `(define ...)`, with its sections found by keyword so that their order does not matter.
class Document {
 public:
  enum class Role : std::uint8_t { domain, problem };

  explicit Document(std::shared_ptr<const Source> source);

  Role role() const { return role_; }
  /// `(domain NAME)` or `(problem NAME)`.
  const Form& header() const { return define_.items[1]; }
  std::string_view name() const { return header().items[1].text; }

  /// The sections with any of these keywords in their usual spelling, in the order of the file.
  std::vector<const Form*> all(std::initializer_list<std::string_view> keywords) const;
  /// A section that may appear once. Null where it is absent.
  const Form* single(std::string_view keyword) const;

 private:
  struct Section {
    std::string_view keyword;
    const Form* form;
  };

  SyntaxTree tree_;
  Form define_;
  Role role_;
  std::vector<Section> sections_;
};

}  // namespace weft::hddl
