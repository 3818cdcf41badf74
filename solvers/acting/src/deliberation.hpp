#pragma once

// One search, with the estimates that it needs of others. Rollouts cannot wait for letters, so they note
// which estimates they lack; those are asked for all at once, and the search is run again.

#include "self.hpp"

namespace weft::acting {

class Deliberation {
 public:
  explicit Deliberation(Self& self) : self_(self), seed_(self.choices.bits()) {}

  /// Runs the search unless answers are missing, and returns whether its result is final.
  bool proceed(std::span<const std::string> chain, const std::function<void(Rollouts&)>& search);

 private:
  Self& self_;
  std::uint64_t seed_;
  std::size_t rounds_ = 0;
  Hearsay hearsay_;
  std::map<Inquiry, Awaited> awaited_;
};

}  // namespace weft::acting
