#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include <weft/core/ledger.hpp>

namespace weft::placement {

/// A ledger with one change under way, which is then kept or taken back.
class Books {
 public:
  explicit Books(Ledger ledger = {});

  /// With the change so far.
  const Ledger& ledger() const { return ledger_; }
  const Job& operator[](JobNumber number) const { return *ledger_.jobs.at(number); }
  std::vector<JobNumber> edited() const;
  bool has_changed() const;

  Tallies& tallies() { return ledger_.tallies; }
  /// The reference is good until the change is sealed or ends.
  Job& edit(JobNumber number);
  /// The job has the next number.
  void add(Job job);
  void add(Object object) { ledger_.objects.push_back(std::move(object)); }
  void set(const Fact& fact);

  Change change() const;
  /// The jobs that have been edited stay as they are: a further edit is made to a copy.
  void seal();
  /// Jobs that are over leave the ledger.
  void keep();
  void take_back();

 private:
  struct Edit {
    JobPtr before;
    std::shared_ptr<Job> after;
    bool is_sealed = false;
  };

  void begin();

  Ledger ledger_;
  Tallies tallies_before_;
  std::size_t objects_before_ = 0;
  std::map<JobNumber, Edit> edits_;
  std::map<Ledger::Cell, std::optional<Value>> values_before_;
};

inline Commitment* find(Job& job, ActionNumber number) {
  const auto found = std::ranges::find(job.commitments, number, &Commitment::number);
  return found == job.commitments.end() ? nullptr : &*found;
}

}  // namespace weft::placement
