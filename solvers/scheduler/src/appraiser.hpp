#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "offline.hpp"

namespace weft::scheduling {

/// Plans lists of requests that mostly begin alike, as a bidder's do. The last list stays on the board, and
/// is undone only as far back as the next one differs.
class Appraiser {
 public:
  explicit Appraiser(const Setting& setting);

  std::vector<Time> appraise(std::span<const Request* const> requests, const SearchOptions& options);

 private:
  struct Layer {
    RequestId request;
    Trail::Mark on_timelines;  ///< Both are from before it was placed.
    htn::Sequence::Mark in_sequence;
    Time length;
  };

  RequestId id_of(const Request& request);
  bool push(RequestId request, const placement::Settings& settings);
  void keep_only(std::size_t count);

  Model model_;
  Board board_;
  std::optional<Checkpoint> recording_;
  std::unordered_map<std::string, RequestId> ids_;
  std::vector<Layer> layers_;
};

}  // namespace weft::scheduling
