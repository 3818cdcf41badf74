#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <vector>

#include <weft/stn/constraint.hpp>

namespace weft::timelines {

using TokenId = Id<struct TokenTag>;

/// An action, or anything else that reads or changes the state, between two points of the network.
struct Token {
  enum class Kind : std::uint8_t {
    work,
    repair,  ///< It follows from the work around it, so no slot is sought behind it.
    fact,    ///< A timed fact.
  };

  Kind kind = Kind::work;
  stn::PointId start;
  stn::PointId end;
  Time shortest;
  Time longest;

  bool instant() const { return longest == Time{}; }
};

/// When a token touches a cell, in the order in which that happens.
enum class Stage : std::uint8_t { before_start, start, during, before_end, end, after_end };

/// A token's read or write of a cell.
struct Use {
  CellId cell;
  Stage stage = Stage::start;
  bool commutes = false;  ///< It serves only to add to a number, or to take from it.

  bool operator==(const Use&) const = default;
};

/// A time, refined by the order of what happens within it.
class Moment {
 public:
  enum class Phase : std::uint8_t { ends, facts, starts };

  constexpr Moment(Time time, Phase phase) : rank_(time.count() * 3 + static_cast<std::int64_t>(phase)) {}
  static constexpr Moment first() { return Moment{{}, Phase::ends}.previous(); }
  static constexpr Moment last() { return {Time::infinity(), Phase::ends}; }

  constexpr Moment previous() const { return Moment{rank_ - 1}; }
  friend constexpr auto operator<=>(Moment, Moment) = default;

 private:
  constexpr explicit Moment(std::int64_t rank) : rank_(rank) {}
  std::int64_t rank_;
};

/// A place on all timelines at once: after every event whose earliest moment is at most this.
/// Timed facts cannot be pushed, so they are cut on their own: a token can go after all planned work
/// and still before a window closes.
struct Slot {
  Moment tokens = Moment::last();
  Moment facts = Moment::last();
  /// For a token that waits for a timed fact while it runs: its end comes after the facts up to here.
  Moment facts_at_end = Moment::first();
  /// The ends of these come after the slot, however early they are now: the slot is inside them.
  std::array<TokenId, 2> inside{};
  /// The end goes into the same place as the start, and pushes what follows. Otherwise it goes where it
  /// falls.
  bool whole = false;

  static constexpr Slot after(Moment moment) { return {moment, moment}; }
  constexpr bool spans_facts() const { return facts_at_end != Moment::first(); }
  constexpr bool appends() const { return tokens == Moment::last(); }
};

/// The timelines that an action touches.
struct Footprint {
  std::vector<ObjectId> resources;
  std::vector<CellId> reads;
  std::vector<CellId> writes;
};

}  // namespace weft::timelines
