#include "slimming.hpp"

#include <algorithm>
#include <unordered_map>

#include "step_tracer.hpp"

namespace weft::improve {
namespace {

struct Users {
  GroupId first;
  bool several = false;
  std::size_t count = 0;
  SharedId id;

  void add(GroupId group) {
    several = several || (first.valid() && first != group);
    first = first.valid() ? first : group;
    ++count;
  }
};

struct CellUsers {
  Users users;
  Users writers;
  ObjectId guard;        ///< A resource that every access holds throughout.
  bool restored = true;  ///< Every visit leaves it with its initial value.
};

template <class Function>
void for_each_visit(Sketch& sketch, const Function& function) {
  for (const GroupId group : sketch.groups.ids()) {
    for (Variant& variant : sketch.groups[group].variants) {
      for (Visit& visit : variant.visits) {
        function(group, visit);
      }
    }
  }
}

/// The visit's mover, or else its first resource for one, if it is held during all of the access.
ObjectId guard_of(const Sketch& sketch, const Model& model, const Visit& visit, const Access& access) {
  const auto covers = [&](Offsets held) {
    return held.from <= access.touched.from && access.touched.until <= held.until;
  };
  if (visit.mover.valid()) {
    return covers(visit.stay) ? sketch.terrain->movers[visit.mover].object : ObjectId{};
  }
  const bool guards = !visit.holds.empty() && covers(visit.holds.front().during) &&
                      model.capacity(visit.holds.front().object) == 1;
  return guards ? visit.holds.front().object : ObjectId{};
}

void slim_holds(Sketch& sketch, const Model& model) {
  std::unordered_map<ObjectId, Users> holders;
  for_each_visit(sketch, [&](GroupId group, const Visit& visit) {
    for (const Hold& hold : visit.holds) {
      holders[hold.object].add(group);
    }
  });
  std::size_t lanes = 0;
  for_each_visit(sketch, [&](GroupId /*group*/, Visit& visit) {
    const auto is_private = [&](const Hold& hold) {
      return !holders[hold.object].several && model.capacity(hold.object) == 1;
    };
    visit.holds.erase(std::remove_if(visit.holds.begin(), visit.holds.end(), is_private), visit.holds.end());
    for (Hold& hold : visit.holds) {
      Users& users = holders[hold.object];
      if (!users.id.valid()) {
        users.id = sketch.resources.add({lanes, std::min(model.capacity(hold.object), users.count)});
        lanes += sketch.resources.back().lanes;
      }
      hold.resource = users.id;
    }
  });
}

}  // namespace

void slim(Sketch& sketch, const Model& model, const htn::Cells& cells, const Shapers& shapers) {
  std::unordered_map<CellId, CellUsers> uses;
  for_each_visit(sketch, [&](GroupId group, const Visit& visit) {
    for (const Access& access : visit.accesses) {
      CellUsers& use = uses[access.cell];
      const ObjectId guard = guard_of(sketch, model, visit, access);
      use.guard = use.users.count == 0 || use.guard == guard ? guard : ObjectId{};
      use.users.add(group);
      if (access.change != Access::Change::none) {
        use.writers.add(group);
        use.restored = use.restored &&
                       access.amount ==
                           (access.change == Access::Change::set ? as_number(cells.initial(access.cell)) : 0);
      }
    }
  });
  for (const auto& [cell, group] : shapers) {
    const Users& writers = uses[cell].writers;
    sketch.is_closed =
        sketch.is_closed && !writers.several && (!writers.first.valid() || writers.first == group);
  }
  for_each_visit(sketch, [&](GroupId /*group*/, Visit& visit) {
    const auto is_idle = [&](const Access& access) {
      const CellUsers& use = uses[access.cell];
      return !use.users.several || use.writers.count == 0 || (use.restored && use.guard.valid());
    };
    visit.accesses.erase(std::remove_if(visit.accesses.begin(), visit.accesses.end(), is_idle),
                         visit.accesses.end());
    for (Access& access : visit.accesses) {
      CellUsers& use = uses[access.cell];
      if (!use.users.id.valid()) {
        use.users.id = sketch.initial_values.add(as_number(cells.initial(access.cell)));
      }
      access.shared = use.users.id;
      access.timed = !use.guard.valid();
    }
  });
  slim_holds(sketch, model);
}

}  // namespace weft::improve
