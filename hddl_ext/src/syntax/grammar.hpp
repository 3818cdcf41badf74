#pragma once

#include <memory>
#include <memory_resource>

#include "syntax/form.hpp"

namespace weft::hddl {

/// Owns the forms of one file. They lie in one arena, so a list costs no allocation of its own.
class SyntaxTree {
 public:
  /// Throws InputError where the file is empty, does not begin with '(', or its brackets do not match.
  explicit SyntaxTree(std::shared_ptr<const Source> source);

  /// Never empty.
  Forms top_level() const { return top_level_; }

 private:
  std::shared_ptr<const Source> source_;
  std::pmr::monotonic_buffer_resource arena_;
  Forms top_level_;
};

}  // namespace weft::hddl
