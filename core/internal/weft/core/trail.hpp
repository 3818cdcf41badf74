#pragma once

// One undo protocol for all state that a search changes.
//
// Each structure keeps its own record of what it overwrote; the trail only remembers whose turn it
// is. Undoing costs what was changed. While no checkpoint is open, nothing is recorded.

#include <cstddef>
#include <utility>
#include <vector>

#include <weft/core/id.hpp>

namespace weft {

class Undoable {
 public:
  Undoable() = default;
  Undoable(const Undoable&) = delete;
  Undoable& operator=(const Undoable&) = delete;
  virtual ~Undoable() = default;

  virtual void undo_last() = 0;
  /// The last change stays for good: drop its record.
  virtual void keep_last() = 0;
};

class Trail {
 public:
  using Mark = Id<struct MarkTag>;

  bool recording() const { return checkpoints_ > 0; }
  void record(Undoable& changed) { log_.push_back(&changed); }

  /// Marks serve a search that backtracks many times within one checkpoint.
  Mark mark() const { return Mark{log_.size()}; }
  void undo_to(Mark mark) {
    for (; log_.size() > mark.index(); log_.pop_back()) {
      log_.back()->undo_last();
    }
  }

 private:
  friend class Checkpoint;

  void close() {
    if (--checkpoints_ == 0) {
      for (; !log_.empty(); log_.pop_back()) {
        log_.back()->keep_last();
      }
    }
  }

  std::vector<Undoable*> log_;
  std::size_t checkpoints_ = 0;
};

/// A trial. What changes during its life is undone at its end, unless it is kept. Checkpoints nest:
/// an outer one still undoes what an inner one kept.
class Checkpoint {
 public:
  explicit Checkpoint(Trail& trail) : trail_(trail), mark_(trail.mark()) { ++trail_.checkpoints_; }
  Checkpoint(const Checkpoint&) = delete;
  Checkpoint& operator=(const Checkpoint&) = delete;
  ~Checkpoint() {
    if (!kept_) {
      undo();
    }
    trail_.close();
  }

  void undo() { trail_.undo_to(mark_); }
  void keep() { kept_ = true; }

 private:
  Trail& trail_;
  Trail::Mark mark_;
  bool kept_ = false;
};

template <class T>
class UndoValue final : public Undoable {
 public:
  explicit UndoValue(Trail& trail, T value = {}) : trail_(trail), value_(std::move(value)) {}

  const T& operator*() const { return value_; }
  const T* operator->() const { return &value_; }

  T& edit() {
    if (trail_.recording()) {
      saved_.push_back(value_);
      trail_.record(*this);
    }
    return value_;
  }

  void undo_last() override {
    value_ = std::move(saved_.back());
    saved_.pop_back();
  }
  void keep_last() override { saved_.pop_back(); }

 private:
  Trail& trail_;
  T value_;
  std::vector<T> saved_;
};

template <class Key, class T>
class UndoVector final : public Undoable {
 public:
  explicit UndoVector(Trail& trail) : trail_(trail) {}

  const T& operator[](Key key) const { return items_[key]; }
  const T& back() const { return items_.back(); }
  const T* data() const { return items_.data(); }
  std::size_t size() const { return items_.size(); }
  bool empty() const { return items_.empty(); }
  IdRange<Key> ids() const { return items_.ids(); }
  auto begin() const { return items_.begin(); }
  auto end() const { return items_.end(); }

  /// The reference is good until the vector grows.
  T& edit(Key key) {
    save(Change{Change::edited, key}, items_[key]);
    return items_[key];
  }

  Key add(T item) {
    if (trail_.recording()) {
      changes_.push_back({Change::added, {}});
      trail_.record(*this);
    }
    return items_.add(std::move(item));
  }

  void pop_back() {
    save(Change{Change::popped, {}}, items_.back());
    items_.pop_back();
  }

  /// For tables over ids that outlive a trial: growth is not undone. Do not mix with `add`.
  void cover(Key key, const T& fill = {}) {
    if (key.index() >= items_.size()) {
      items_.resize(key.index() + 1, fill);
    }
  }

  void undo_last() override {
    const Change change = changes_.back();
    if (change.kind == Change::added) {
      items_.pop_back();
    } else if (change.kind == Change::popped) {
      items_.push_back(std::move(saved_.back()));
    } else {
      items_[change.key] = std::move(saved_.back());
    }
    keep_last();
  }

  void keep_last() override {
    if (changes_.back().kind != Change::added) {
      saved_.pop_back();
    }
    changes_.pop_back();
  }

 private:
  struct Change {
    enum Kind { added, edited, popped } kind;
    Key key;
  };

  void save(Change change, const T& item) {
    if (trail_.recording()) {
      changes_.push_back(change);
      saved_.push_back(item);
      trail_.record(*this);
    }
  }

  Trail& trail_;
  IdVector<Key, T> items_;
  std::vector<Change> changes_;
  std::vector<T> saved_;
};

/// An undoable list that is only walked, pushed and popped.
template <class T>
using UndoStack = UndoVector<Id<struct StackTag>, T>;

/// An UndoVector whose released ids are handed out again.
template <class Key, class T>
class UndoPool {
 public:
  explicit UndoPool(Trail& trail) : items_(trail), released_(trail) {}

  const T& operator[](Key key) const { return items_[key]; }
  T& edit(Key key) { return items_.edit(key); }
  /// Released ids are among these, with default values.
  IdRange<Key> ids() const { return items_.ids(); }
  std::size_t id_count() const { return items_.size(); }

  Key add(T item) {
    if (released_.empty()) {
      return items_.add(std::move(item));
    }
    const Key key = released_.back();
    released_.pop_back();
    items_.edit(key) = std::move(item);
    return key;
  }

  void release(Key key) {
    items_.edit(key) = T{};
    released_.add(key);
  }

 private:
  UndoVector<Key, T> items_;
  UndoStack<Key> released_;
};

}  // namespace weft
