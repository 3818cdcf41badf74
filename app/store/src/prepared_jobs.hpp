#pragma once

#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>

#include <weft/core/ledger.hpp>

#include "catalog.hpp"

namespace weft::store {

/// The rows of jobs that may soon be written. Jobs never change, and each is held here, so its address stands
/// for its content. Any thread may use it.
class PreparedJobs {
 public:
  void add(std::span<const JobPtr> jobs, const Catalog& catalog);
  std::optional<std::string> take(const JobPtr& job);

 private:
  using Encoded = std::unordered_map<JobPtr, std::string>;

  std::mutex mutex_;
  Encoded rows_;
};

}  // namespace weft::store
