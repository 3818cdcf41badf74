#include "support/rail_cells.hpp"

#include <fmt/core.h>

#include <weft/core/source.hpp>

#include "support/models.hpp"
#include "support/paths.hpp"

namespace weft::test {

std::string RailCell::problem() const {
  std::string objects = "rail {vertices = [";
  std::string init = facts;
  std::string requests;
  for (int segment = 0; segment < segments; ++segment) {
    objects += fmt::format(" s{}", segment);
  }
  objects += "], edges = [";
  for (const auto& [from, to] : edges) {
    objects += fmt::format(" (s{} s{})", from, to);
  }
  objects += "]} - layout\n";
  for (int segment = 0; segment < segments; ++segment) {
    objects += fmt::format("s{0} - segment p{0} - station\n", segment);
    init += fmt::format(" (above s{0} p{0})", segment);
  }
  for (std::size_t arm = 0; arm < arms.size(); ++arm) {
    objects += fmt::format("a{} {{segment = s{}, pose = raised, load = nothing}} - arm\n", arm, arms[arm]);
  }
  for (std::size_t tray = 0; tray < spare_trays.size(); ++tray) {
    objects += fmt::format("u{} {{at = p{}}} - tray\n", tray, spare_trays[tray]);
  }
  for (std::size_t job = 0; job < jobs.size(); ++job) {
    objects += fmt::format("t{0} {{at = p{1}}} - tray r{0} {{demand = [deliver t{0} p{2}] {3}}} - request\n",
                           job, jobs[job].from, jobs[job].to, jobs[job].attributes);
    requests += fmt::format(" (r{})", job);
  }
  return fmt::format(
      "(define (problem cell) (:domain rail_cell)\n(:objects {})\n(:htn :requests (and{}))\n(:init {}))",
      objects, requests, init);
}

Model RailCell::model() const {
  return model(rail_cell_domain());
}

Model RailCell::model(std::string_view domain) const {
  return read_model(domain, problem());
}

std::string rail_cell_domain() {
  return read_source(source_dir() / "examples/rail_cell/domain.hddl")->text;
}

std::string touring_domain() {
  std::string domain = rail_cell_domain();
  domain.insert(domain.find("(:action pick_up"), R"(
    (:task tour :parameters (?t - tray ?first ?second - station))
    (:method two_legs :parameters (?t - tray ?first ?second - station) :task (tour ?t ?first ?second)
      :ordered-subtasks (and (deliver ?t ?first) (deliver ?t ?second))))");
  return domain;
}

Edges both_ways(Edges edges) {
  for (std::size_t index = edges.size(); index-- > 0;) {
    edges.emplace_back(edges[index].second, edges[index].first);
  }
  return edges;
}

Edges one_way_line(int segments) {
  Edges edges;
  for (int segment = 1; segment < segments; ++segment) {
    edges.emplace_back(segment - 1, segment);
  }
  return edges;
}

Edges one_way_ring(int segments) {
  Edges edges = one_way_line(segments);
  edges.emplace_back(segments - 1, 0);
  return edges;
}

Edges grid(int width, int height) {
  Edges edges;
  for (int cell = 0; cell < width * height; ++cell) {
    if (cell % width > 0) {
      edges.emplace_back(cell - 1, cell);
    }
    if (cell >= width) {
      edges.emplace_back(cell - width, cell);
    }
  }
  return both_ways(std::move(edges));
}

}  // namespace weft::test
