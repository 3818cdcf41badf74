#include "tenures.hpp"

#include <algorithm>

namespace weft::rail {

Time Tenures::free_from(mapf::VertexId vertex) const {
  Time end;
  context_.scan_tenures(track_.block(vertex), [&](const plugin::Tenure& tenure) {
    end = tenure.until.finite() ? tenure.until : end;
    return !tenure.until.finite();
  });
  return end;
}

void Tenures::collect(mapf::VertexId vertex, Time after, std::vector<mapf::Interval>& out) const {
  if (!context_.may_use_gaps()) {
    if (const Time end = free_from(vertex); end > std::max(after, Time{})) {
      out.push_back({{}, end});
    }
    return;
  }
  const auto known = static_cast<std::ptrdiff_t>(out.size());
  context_.scan_tenures(track_.block(vertex), [&](const plugin::Tenure& tenure) {
    if (tenure.until.finite() && tenure.until > std::max(after, tenure.from)) {
      out.push_back({tenure.from, tenure.until});
    }
    return tenure.until > after;
  });
  std::reverse(out.begin() + known, out.end());
}

Time Tenures::held_since(ObjectId block) const {
  Time since;
  context_.scan_tenures(block, [&](const plugin::Tenure& tenure) {
    since = tenure.from;
    return false;
  });
  return since;
}

}  // namespace weft::rail
