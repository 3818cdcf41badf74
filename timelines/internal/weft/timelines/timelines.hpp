#pragma once

// The plan as orders of tokens, after T-HTN (Parimi, Rubinstein and Smith 2022).
//
// Each cell of the state has a timeline of writes, and each write has the reads that see it. A
// resource has one timeline of holds, a lane, for each unit of its capacity.
//
// Invariant: the network orders each write or hold after the one before it, and each read between
// its write and the next. So every read sees the same value under any times that the network allows:
// the plan is flexible. The constraints into a token are a function of its neighbours on the
// timelines, and are derived afresh whenever those change.
//
// There is no global order of tokens. Earliest times are monotone along every timeline, so a moment
// cuts them all consistently, and finding a slot costs the number of tokens after it.

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include <weft/core/value.hpp>
#include <weft/stn/network.hpp>
#include <weft/timelines/token.hpp>

namespace weft::timelines {

using AccessId = Id<struct AccessTag>;

class Timelines {
 public:
  Timelines(Trail& trail, stn::Network& network);

  // A token is added, given its holds, reads and writes in the order of their stages, and settled.
  // Where one of these steps fails, the caller undoes the trail.

  /// No id where the network cannot give the token its duration.
  [[nodiscard]] TokenId add(const Token& token);
  void hold(TokenId token, ObjectId resource, std::size_t capacity, Slot slot);
  /// Last on one of the resource's lanes, which are counted from 0.
  void hold_on_lane(TokenId token, ObjectId resource, std::uint32_t lane);
  void read(TokenId token, const Use& use, Slot slot);
  void write(TokenId token, const Use& use, Value value, Slot slot);
  /// Brings the network up to date with the timelines. False where it cannot hold.
  [[nodiscard]] bool settle();
  /// Takes tokens off their timelines and settles. Their points stay.
  [[nodiscard]] bool remove(std::span<const TokenId> tokens);

  // Execution. What has happened leaves the timelines at their front, and its writes become initial values.
  // The caller fixes its points.
  using Fold = std::function<void(CellId, Value)>;
  /// No token that is added from now on starts before this point.
  void set_clock(stn::PointId clock) { clock_ = clock; }
  /// The token whose start or end this is. Known only with a clock.
  TokenId token_at(stn::PointId point) const;
  /// Nothing goes before its start any more.
  void freeze(TokenId token) { tokens_.edit(token).frozen = true; }
  /// For a token that waits for nothing. From now on its end is not before the clock.
  void begin(TokenId token, const Fold& fold);
  /// Whether nothing is left before the token on any timeline.
  bool is_first(TokenId token) const;
  /// For a token that is first.
  void retire(TokenId token, const Fold& fold);
  std::uint32_t lane_of(TokenId token, ObjectId resource) const;

  const Token& operator[](TokenId token) const { return tokens_[token].token; }
  Moment moment(TokenId id, Endpoint endpoint) const;

  /// What the cell holds at the slot, or nothing where it still has its initial value. The writes
  /// of `own`, the token being placed, count wherever they are.
  std::optional<Value> value_at(CellId cell, Slot slot, TokenId own = {}) const;
  /// The token that wrote the cell last, if it did so both as it started and as it ended.
  TokenId envelope_of(CellId cell) const;
  /// Whether two ends that interfere were ever kept a tick apart, since a plan could not have listed them in
  /// their order. It is not undone.
  bool has_parted_ends() const { return parted_ends_; }
  /// Whether a hold ever had a choice of lanes. It takes the one that suits it then. It is not undone.
  bool has_chosen_lanes() const { return chosen_lanes_; }
  /// When the resource's last hold ends.
  Time idle_from(ObjectId resource) const;

  /// Calls `visit(value, time)` for each write of a cell, the latest first, until it returns false.
  template <class Visit>
  bool scan_writes(CellId cell, Visit visit) const {
    for (AccessId id = last_of(cell); written(id); id = accesses_[id].previous) {
      if (!visit(accesses_[id].value, network_.earliest(first_point(accesses_[id])))) {
        return false;
      }
    }
    return true;
  }

  /// The slot just before the latest token event that bears on the footprint. Nothing where there is
  /// none, or it is a repair's.
  std::optional<Slot> previous_slot(Slot slot, const Footprint& footprint) const;
  /// The same for timed facts alone: the tokens stay where they are.
  std::optional<Slot> previous_window(Slot slot, const Footprint& footprint) const;
  /// Whether an action fits on the resource at the slot without delaying the next one.
  bool has_room(ObjectId resource, std::size_t capacity, Slot slot, Time ready, Time duration) const;

  // An insertion or a removal can change what a later token sees. The caller decides whether that
  // token still holds, and may correct what it writes.

  void disturb(TokenId token);
  bool any_disturbed() const { return !disturbed_.empty(); }
  /// One of the tokens whose reads have changed since it was last returned.
  TokenId take_disturbed();
  AccessId find_read(TokenId token, CellId cell, Stage stage) const;
  AccessId find_write(TokenId token, CellId cell, Stage stage) const;
  std::size_t count_writes(TokenId token) const;
  std::optional<Value> seen_by(AccessId read) const;
  void rewrite(AccessId write, Value value);

 private:
  using LinkId = Id<struct LinkTag>;
  using LaneId = Id<struct LaneTag>;
  enum class Mode : std::uint8_t { read, write, hold };

  /// Every timeline begins with a write by no token, which stands for the initial state.
  struct Access {
    Value value;
    TokenId token;
    CellId cell;
    LaneId lane;
    AccessId previous;  ///< Among the writes of a timeline, or among the reads of a write.
    AccessId next;
    AccessId partner;  ///< Of a read, its write. Of a write, its first read.
    AccessId next_of_token;
    Mode mode = Mode::write;
    Stage stage = Stage::start;
    bool commutes = false;
  };

  struct Lane {
    AccessId last;
    LaneId next;  ///< Of the same resource.
    ObjectId resource;
    std::uint32_t number = 0;
  };

  struct Link {
    stn::ConstraintId constraint;
    LinkId next;
  };

  struct Entry {
    Token token;
    stn::ConstraintId at_least;
    stn::ConstraintId at_most;
    stn::ConstraintId after_clock;
    AccessId first_access;
    LinkId first_link;
    bool disturbed = false;
    bool frozen = false;
  };

  struct Gap {
    LaneId lane;  ///< None for a lane that is not in use yet.
    Time from;
    Time until = Time::infinity();
  };

  // timelines.cpp: the lists.
  AccessId last_of(CellId cell) const { return cell.index() < cells_.size() ? cells_[cell] : AccessId{}; }
  LaneId first_lane(ObjectId resource) const;
  LaneId open_lane(ObjectId resource);
  void unlink(AccessId write);
  void release(TokenId token, std::vector<stn::ConstraintId>& owned);
  bool written(AccessId id) const { return id.valid() && accesses_[id].token.valid(); }
  AccessId open_timeline(CellId cell);
  AccessId attach(Access access);
  AccessId insert_after(AccessId previous, Access access);
  void set_last(const Access& on, AccessId last);
  void enlist_read(AccessId read, AccessId write);
  void delist_read(AccessId read);
  void move_read(AccessId read, AccessId write);
  void detach(AccessId id);

  void mark_next_stale(AccessId write);
  AccessId find(TokenId token, CellId cell, Stage stage, Mode mode) const;

  // execution.cpp: the front.
  void retire(AccessId id, const Fold& fold);
  void relink_after(stn::PointId past);

  // slots.cpp: positions in time.
  static Endpoint first_endpoint(const Access& access);
  static Endpoint last_endpoint(const Access& access);
  stn::PointId first_point(const Access& access) const;
  bool comes_after(const Access& access, Slot slot) const;
  AccessId last_before(AccessId last, Slot slot, TokenId own = {}) const;
  Gap best_gap(ObjectId resource, std::size_t capacity, Slot slot, Time ready) const;
  template <class Visit>
  void for_each_blocker(Slot slot, const Footprint& footprint, Visit visit) const;

  // links.cpp: from order to constraints.
  void want(const Access& earlier, const Access& later);
  void want_for_cell(const Access& access);
  bool follows_on_a_lane(TokenId earlier, TokenId later) const;
  bool link_wanted(TokenId token, std::size_t from);
  void drop_unwanted_links(TokenId token);
  bool relink(TokenId token);

  stn::Network& network_;
  UndoPool<TokenId, Entry> tokens_;
  UndoPool<AccessId, Access> accesses_;
  UndoPool<LinkId, Link> links_;
  UndoVector<CellId, AccessId> cells_;
  UndoVector<ObjectId, LaneId> resources_;
  UndoVector<LaneId, Lane> lanes_;
  UndoStack<TokenId> disturbed_;
  UndoStack<TokenId> stale_;  ///< Their links wait for `settle`.
  UndoVector<stn::PointId, TokenId> by_point_;
  stn::PointId clock_;
  bool parted_ends_ = false;
  bool chosen_lanes_ = false;
  std::vector<stn::Constraint> wanted_;
  std::vector<stn::Constraint> present_;
};

}  // namespace weft::timelines
