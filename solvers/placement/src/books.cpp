#include <algorithm>

#include <weft/placement/books.hpp>

namespace weft::placement {

Books::Books(Ledger ledger) : ledger_(std::move(ledger)) {
  begin();
}

void Books::begin() {
  tallies_before_ = ledger_.tallies;
  objects_before_ = ledger_.objects.size();
  edits_.clear();
  values_before_.clear();
}

std::vector<JobNumber> Books::edited() const {
  std::vector<JobNumber> numbers;
  numbers.reserve(edits_.size());
  for (const auto& [number, edit] : edits_) {
    numbers.push_back(number);
  }
  return numbers;
}

bool Books::has_changed() const {
  return ledger_.tallies != tallies_before_ || ledger_.objects.size() != objects_before_ || !edits_.empty() ||
         !values_before_.empty();
}

Job& Books::edit(JobNumber number) {
  JobPtr& current = ledger_.jobs.at(number);
  Edit& edit = edits_[number];
  if (!edit.after || edit.is_sealed) {
    edit = {edit.after ? edit.before : current, std::make_shared<Job>(*current)};
    current = edit.after;
  }
  return *edit.after;
}

void Books::add(Job job) {
  const JobNumber number = job.number;
  ledger_.tallies.jobs = static_cast<std::uint64_t>(number);
  ledger_.jobs[number] = edits_[number].after = std::make_shared<Job>(std::move(job));
}

void Books::set(const Fact& fact) {
  const auto [cell, is_new] = ledger_.state.try_emplace({fact.fluent, fact.args});
  values_before_.try_emplace(cell->first, is_new ? std::nullopt : std::optional{cell->second});
  cell->second = fact.value;
}

Change Books::change() const {
  Change change{.tallies = ledger_.tallies,
                .objects = {ledger_.objects.begin() + static_cast<std::ptrdiff_t>(objects_before_),
                            ledger_.objects.end()}};
  for (const auto& [cell, before] : values_before_) {
    change.facts.push_back({cell.fluent, cell.args, ledger_.state.at(cell)});
  }
  for (const auto& [number, edit] : edits_) {
    change.jobs.push_back(edit.after);
  }
  return change;
}

void Books::seal() {
  for (auto& [number, edit] : edits_) {
    edit.is_sealed = true;
  }
}

void Books::keep() {
  for (const auto& [number, edit] : edits_) {
    if (edit.after->is_over()) {
      ledger_.jobs.erase(number);
    }
  }
  begin();
}

void Books::take_back() {
  ledger_.tallies = tallies_before_;
  ledger_.objects.resize(objects_before_);
  for (const auto& [cell, before] : values_before_) {
    if (before) {
      ledger_.state[cell] = *before;
    } else {
      ledger_.state.erase(cell);
    }
  }
  for (const auto& [number, edit] : edits_) {
    if (edit.before) {
      ledger_.jobs[number] = edit.before;
    } else {
      ledger_.jobs.erase(number);
    }
  }
  begin();
}

}  // namespace weft::placement
