#pragma once

// Finds the bracket to blame. Counting alone would always blame the outermost, since each list that
// surrounds the mistake takes the closing bracket of the next. The mistake shows earlier: as a keyword
// at the wrong depth, a list with too many items, or a line whose indentation disagrees with its depth.

#include "syntax/form.hpp"

namespace weft::hddl {

bool are_a_pair(char opening, char closing);

/// For a list that is closed by another kind of bracket.
[[noreturn]] void fail_mismatch(const Form& list, bool closes_an_outer_list);

/// For a top-level list that was still open at the end of the text.
[[noreturn]] void fail_missing_bracket(const Form& outermost, const Form& innermost_unclosed);

/// For a closing bracket that follows `top_level` with no list open.
[[noreturn]] void fail_extra_bracket(Forms top_level, const Form& bracket);

}  // namespace weft::hddl
