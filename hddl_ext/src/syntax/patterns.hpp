#pragma once

// The shapes that recur all over the language. Each function throws InputError on another shape.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "syntax/form.hpp"

namespace weft::hddl {

/// The text of a word that may be declared as a name. `what` is, say, "a type name".
std::string_view expect_name(const Form& form, std::string_view what);
std::string_view expect_variable(const Form& form);
double expect_number(const Form& form, std::string_view what);

/// The head of `(head ...)`.
const Form& expect_call(const Form& form, std::string_view what);

/// The arguments of a call that takes exactly `count`.
Forms expect_args(const Form& call, std::size_t count);

bool is_infinity(const Form& form);

/// `()` and `(and)` have no members, `(and a (and b c))` has three, and any other form is its own.
std::vector<const Form*> conjuncts(const Form& form);
std::vector<const Form*> conjuncts(Forms forms);

/// One name of `a b {attributes} - type c`.
struct TypedName {
  const Form* name = nullptr;
  const Form* type = nullptr;        ///< Null where none is given.
  const Form* attributes = nullptr;  ///< Likewise.
};

std::vector<TypedName> typed_list(Forms forms);

enum class Moment : std::uint8_t { at_start, over_all, at_end };

struct Timed {
  Moment moment;
  const Form* body;
};

/// Nothing unless the form is `(at start (...))` or one of its kin, so `(at start ?x)` stays an atom.
std::optional<Timed> as_timed(const Form& form);
std::string_view spelling(Moment moment);

/// A keyword, and what it is another spelling of.
struct Keyword {
  std::string_view spelling;
  std::string_view stands_for = spelling;
};

using Keywords = std::span<const Keyword>;

/// The usual spelling of a keyword among `known`.
std::string_view expect_keyword(const Form& word, Keywords known, std::string_view kind);

/// The `:keyword value` pairs of an action, a method, a task or a network.
class Fields {
 public:
  Fields(Forms forms, Keywords known);

  /// By the keyword's usual spelling. Null where it is absent.
  const Form* find(std::string_view keyword) const;

  /// The items of a value that must be a round list, or none where it is absent.
  Forms list(std::string_view keyword) const;

  /// The conjuncts of the value, or none where it is absent.
  std::vector<const Form*> members(std::string_view keyword) const;

 private:
  struct Field {
    std::string_view keyword;
    const Form* value;
  };

  std::vector<Field> fields_;
};

}  // namespace weft::hddl
