#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/form.hpp"

namespace weft::hddl {

/// Keeps the first few warnings on each topic, so that a thousand rounded times do not bury the rest.
class Warnings {
 public:
  /// `topic` is a literal that completes "3 more warnings about ...".
  void add(std::string_view topic, const Form& form, std::string message);

  /// Those kept, then a count of the others for each topic.
  std::vector<Diagnostic> report() const;

 private:
  std::vector<Diagnostic> kept_;
  std::map<std::string_view, std::size_t> counts_;
};

}  // namespace weft::hddl
