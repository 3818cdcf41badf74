#include "prepared_jobs.hpp"

#include <algorithm>

#include "bytes.hpp"
#include "encoding.hpp"

namespace weft::store {
namespace {

constexpr std::size_t most_prepared = 8192;

}  // namespace

void PreparedJobs::add(std::span<const JobPtr> jobs, const Catalog& catalog) {
  // A write must not wait for this, so all the work is done outside the lock.
  Encoded rows;
  {
    const std::scoped_lock lock{mutex_};
    rows.swap(rows_);
  }
  // A job that no one else holds can never be written.
  std::erase_if(rows, [](const auto& entry) { return entry.first.use_count() == 1; });
  if (rows.size() + jobs.size() > most_prepared) {
    rows.clear();
  }
  for (const JobPtr& job : jobs.first(std::min(jobs.size(), most_prepared))) {
    try {
      if (!rows.contains(job)) {
        rows.emplace(job, encode(*job, catalog, {}));
      }
    } catch (const Damage&) {
      // It may name an object that is yet to be stored. If it is at fault, writing it will say so.
    }
  }
  const std::scoped_lock lock{mutex_};
  rows.swap(rows_);
}

std::optional<std::string> PreparedJobs::take(const JobPtr& job) {
  const std::scoped_lock lock{mutex_};
  auto entry = rows_.extract(job);
  return entry ? std::optional{std::move(entry.mapped())} : std::nullopt;
}

}  // namespace weft::store
