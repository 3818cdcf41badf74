#pragma once

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include <weft/core/id.hpp>

namespace weft::placement {

/// The resources that requests are in the middle of using. While such a request has a place, its own later
/// steps object to whatever would spoil them. While it has none, this keeps the others away.
class Engagements {
 public:
  explicit Engagements(std::function<bool(RequestId)> has_place = {}) : has_place_(std::move(has_place)) {}

  void add(RequestId request, ObjectId resource) { all_.emplace(resource, request); }
  void remove(RequestId request) {
    std::erase_if(all_, [&](const Engagement& one) { return one.second == request; });
  }

  bool keeps_out(RequestId request, ObjectId resource) const {
    return !all_.contains({resource, request}) && std::ranges::any_of(all_, [&](const Engagement& one) {
      return one.first == resource && !has_place_(one.second);
    });
  }
  bool keeps_any_out() const {
    return std::ranges::any_of(all_, [this](const Engagement& one) { return !has_place_(one.second); });
  }

 private:
  using Engagement = std::pair<ObjectId, RequestId>;

  std::function<bool(RequestId)> has_place_;
  std::set<Engagement> all_;
};

}  // namespace weft::placement
