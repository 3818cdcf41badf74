#include <set>
#include <utility>

#include <fmt/format.h>

#include "twin.hpp"

namespace weft::popf {
namespace {

constexpr std::string_view domain_template =
#include "twin_domain.pddl.in.inc"
    ;

constexpr std::string_view problem_template =
#include "twin_problem.pddl.in.inc"
    ;

template <class... Values>
void add_line(std::string& section, fmt::format_string<Values...> line, Values&&... values) {
  section += "\n    " + fmt::format(line, std::forward<Values>(values)...);
}

class ProblemWriter {
 public:
  ProblemWriter(const Model& model, const RailCell& cell) : model_(model), cell_(cell) {}

  std::string write() && {
    add_arms();
    add_jobs();
    add_track();
    for (const ObjectId place : places_) {
      add_line(objects_, "{} - place", name(place));
    }
    return fmt::format(fmt::runtime(problem_template), fmt::arg("objects", objects_),
                       fmt::arg("facts", facts_), fmt::arg("goals", goals_));
  }

 private:
  const std::string& name(ObjectId object) const { return model_.name(object); }

  void add_arms() {
    for (const auto& [arm, block] : cell_.starts) {
      add_line(objects_, "{} - arm", name(arm));
      add_line(facts_, "(stands {0} {1}) (unloaded {0})", name(arm), name(block));
      taken_.insert(block);
    }
  }

  void add_jobs() {
    std::set<RequestId> windows;
    for (const auto& [item, job] : cell_.jobs) {
      const Request& window = model_.problem().requests[job.window];
      add_line(objects_, "{} - item", name(item));
      add_line(facts_, "(lies {0} {1}) (target {0} {2}) (served_in {0} {3})", name(item), name(job.source),
               name(job.target), window.name);
      add_line(goals_, "(delivered {})", name(item));
      places_.insert({job.source, job.target});
      if (windows.insert(job.window).second) {
        add_window(window);
      }
    }
  }

  void add_window(const Request& request) {
    add_line(objects_, "{} - window", request.name);
    if (request.release > Time{}) {
      add_line(facts_, "(at {} (open {}))", request.release.brief(), request.name);
    } else {
      add_line(facts_, "(open {})", request.name);
    }
    if (request.due.finite()) {
      add_line(facts_, "(at {} (not (open {})))", request.due.brief(), request.name);
    }
  }

  void add_track() {
    for (const ObjectId block : cell_.blocks) {
      add_line(objects_, "{} - block", name(block));
      if (!taken_.contains(block)) {
        add_line(facts_, "(free {})", name(block));
      }
    }
    for (const ObjectGraph::Edge& edge : cell_.edges) {
      add_line(facts_, "(edge {} {})", name(edge.from), name(edge.to));
    }
    for (const RailCell::Reach& reach : cell_.reaches) {
      if (places_.contains(reach.place)) {
        add_line(facts_, "(reaches {} {})", name(reach.block), name(reach.place));
      }
    }
  }

  const Model& model_;
  const RailCell& cell_;
  std::set<ObjectId> taken_;
  std::set<ObjectId> places_;
  std::string objects_;
  std::string facts_;
  std::string goals_;
};

}  // namespace

TwinText write_twin(const Model& model, const RailCell& cell) {
  return {fmt::format(fmt::runtime(domain_template), fmt::arg("move", cell.move.duration.brief()),
                      fmt::arg("pick", (cell.grasp.duration + cell.go_home.duration).brief()),
                      fmt::arg("drop", (cell.release.duration + cell.go_home.duration).brief())),
          ProblemWriter(model, cell).write()};
}

}  // namespace weft::popf
