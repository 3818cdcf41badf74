#pragma once

// A sketch: requests compiled so far that an order of their work can be timed in microseconds.
//
// A request is one or more groups. A group has variants, which are its ground decompositions, and a variant
// is a few visits: steps at fixed offsets, on chosen resources, at one place. A solution picks a variant for
// each group and puts all visits in one order.
//
// Conditions are compiled by tracing. Whatever a step read when it was traced, it needs again: a grasp that
// found the gripper empty needs it empty, so no other can come between it and its release. That may be more
// than the model asks, never less. Only a mover's position is left to the terrain.

#include <limits>
#include <vector>

#include <boost/container/small_vector.hpp>

#include <weft/core/model.hpp>
#include <weft/plugin/terrain.hpp>

namespace weft::improve {

using plugin::MoverId;
using plugin::PlaceId;
using GroupId = Id<struct SketchGroupTag>;
/// A resource or a cell that several groups share, numbered densely.
using SharedId = Id<struct SharedTag>;

template <class T>
using Few = boost::container::small_vector<T, 2>;

/// From the start of a step or a visit.
struct Offsets {
  Time from;
  Time until;
};

struct Hold {
  ObjectId object;
  SharedId resource;
  Offsets during;
};

/// What a step or a visit does with one cell. Objects and truth values count as numbers.
struct Access {
  enum class Change : std::uint8_t { none, set, add };

  CellId cell;
  SharedId shared;
  double least = -std::numeric_limits<double>::infinity();  ///< Beforehand.
  double most = std::numeric_limits<double>::infinity();
  Change change = Change::none;
  double amount = 0;
  Offsets touched;
  Offsets changed;
  bool by_equality = false;  ///< The model itself asks for exactly this object.
  bool timed = true;         ///< Or else a resource keeps all its accesses apart.
};

/// The visit starts at least `gap` after an earlier one of its variant starts.
struct Lag {
  std::size_t visit = 0;
  Time gap;
};

struct Visit {
  Time length;
  MoverId mover;
  Offsets stay;
  Few<PlaceId> places;  ///< One is chosen. None: wherever the mover is.
  Few<Hold> holds;      ///< The mover is not among them.
  Few<Lag> lags;
  Few<Access> accesses;
  std::size_t end_step = 0;  ///< Its steps follow those of the visit before, up to this one.
};

/// A node of a variant's tree. The first stands for the group's own task, or its request.
struct Branch {
  using Index = Id<struct BranchTag>;

  Index parent;
  SubtaskId subtask;
  MethodId method;
  Binding binding;
};

struct Variant {
  std::vector<Visit> visits;
  IdVector<Branch::Index, Branch> branches;
  std::vector<Branch::Index> steps;
  std::vector<Branch::Index> cuts;  ///< Where the group's parts hang.
};

struct Group {
  RequestId request;
  std::vector<Variant> variants;
  std::size_t turns =
      0;               ///< The most visits of a variant. A group without any is only a frame for its parts.
  Few<GroupId> after;  ///< Groups with turns, which finish before this one starts.
  Time release;
  Time due;

  std::vector<GroupId> parts;
};

struct Sketch {
  struct Resource {
    std::size_t first_lane = 0;
    std::size_t lanes = 1;
  };

  /// The groups that a request may finish with.
  struct Ending {
    Few<GroupId> groups;
    Time due;
  };

  IdVector<GroupId, Group> groups;  ///< A group's parts come after it.
  std::vector<Ending> endings;      ///< One for each request.
  std::vector<GroupId> traced;      ///< The groups with turns, in an order that keeps `after`.

  IdVector<SharedId, Resource> resources;
  IdVector<SharedId, double> initial_values;
  const plugin::Terrain* terrain = nullptr;
  /// No plan has a decomposition, or a shorter one, that is not among the variants.
  bool is_closed = true;
};

struct Solution {
  struct Choice {
    std::uint32_t variant = 0;
    std::uint32_t places = 0;  ///< Its digits choose a place for each visit in turn.

    bool operator==(const Choice&) const = default;
  };

  std::vector<GroupId> order;  ///< A group is listed once for each of its turns.
  IdVector<GroupId, Choice> choices;
};

/// Takes the visit's digit off `places`.
inline PlaceId take_place(const Visit& visit, std::uint32_t& places) {
  if (visit.places.size() < 2) {
    return visit.places.empty() ? PlaceId{} : visit.places.front();
  }
  const auto count = static_cast<std::uint32_t>(visit.places.size());
  return visit.places[std::exchange(places, places / count) % count];
}

}  // namespace weft::improve
