#pragma once

#include <string>
#include <vector>

#include <weft/core/domain.hpp>

namespace weft {

struct Fact {
  FluentId fluent;
  std::vector<ObjectId> args;
  Value value;

  bool operator==(const Fact&) const = default;
};

/// A timed initial literal. It follows the action ends at its time, and precedes the starts.
struct TimedFact {
  Time time;
  Fact fact;
};

/// An object with the reserved attributes `vertices` and `edges`. Edges are directed.
struct ObjectGraph {
  struct Edge {
    ObjectId from;
    ObjectId to;
  };

  ObjectId owner;
  std::vector<ObjectId> vertices;
  std::vector<Edge> edges;
  Location where;
};

/// Work that someone asks for. A plain `:htn` network is one request, named "htn".
struct Request {
  std::string name;
  Network network;  ///< For a `demand`, that one task.
  Time release;
  Time due = Time::infinity();
  int priority = 0;     ///< Higher matters more.
  bool closed = false;  ///< It is over, and no plan has to mention it.
};

struct Problem {
  std::string name;
  IdVector<ObjectId, Object> objects;  ///< The domain's constants, then its own.
  std::vector<Fact> facts;             ///< The initial state, attributes included.
  std::vector<TimedFact> timed_facts;
  std::vector<ObjectGraph> graphs;
  IdVector<RequestId, Request> requests;
  std::vector<ObjectId> out_of_service;  ///< No action can start that has one of them as an argument.
  Scope goal_scope;
  Conditions goal;  ///< Holds once every action and timed fact has happened.
};

}  // namespace weft
