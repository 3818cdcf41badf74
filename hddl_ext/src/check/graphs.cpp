#include "check/graphs.hpp"

#include <set>
#include <unordered_set>

namespace weft::hddl {
namespace {

Forms items_of(const Form& list, std::string_view what) {
  if (list.kind != Form::Kind::square && !list.is_round()) {
    fail_expected(list, what);
  }
  return list.items;
}

class GraphReader {
 public:
  explicit GraphReader(Symbols& symbols) : terms_(symbols) {}

  void read_vertices(const ReservedValue& vertices) {
    for (const Form& form : items_of(*vertices.value, "a list of vertices such as '[a b c]'")) {
      if (!add_vertex(terms_.object(form, vertices.attribute.value_type, *vertices.name))) {
        fail(form, "duplicate vertex {}", quote(form));
      }
    }
    vertices_listed_ = true;
  }

  void read_edges(const ReservedValue& edges) {
    constexpr std::string_view shape = "an edge such as '(a b)'";
    std::set<std::pair<ObjectId, ObjectId>> seen;
    for (const Form& form : items_of(*edges.value, "a list of edges such as '[(a b) (b a)]'")) {
      const Forms ends = items_of(form, shape);
      if (ends.size() != 2) {
        fail(form, "an edge has two vertices, not {}", ends.size());
      }
      const ObjectGraph::Edge edge{read_end(ends[0], edges), read_end(ends[1], edges)};
      if (edge.from == edge.to) {
        terms_.symbols().warnings.add("edges", form,
                                      fmt::format("the edge from {} to itself is left out", quote(ends[0])));
      } else if (seen.emplace(edge.from, edge.to).second) {
        graph_.edges.push_back(edge);
      }
    }
  }

  ObjectGraph finish(ObjectId owner, const Location& where) {
    graph_.owner = owner;
    graph_.where = where;
    return std::move(graph_);
  }

 private:
  bool add_vertex(ObjectId vertex) {
    const bool added = members_.insert(vertex).second;
    if (added) {
      graph_.vertices.push_back(vertex);
    }
    return added;
  }

  ObjectId read_end(const Form& form, const ReservedValue& edges) {
    const ObjectId vertex = terms_.object(form, edges.attribute.value_type, *edges.name);
    if (add_vertex(vertex) && vertices_listed_) {
      fail(form, "{} is not among the 'vertices' of this graph", quote(form));
    }
    return vertex;
  }

  TermReader terms_;
  ObjectGraph graph_;
  std::unordered_set<ObjectId> members_;
  bool vertices_listed_ = false;
};

}  // namespace

std::vector<ObjectGraph> read_graphs(const ReservedByObject& reserved, Symbols& symbols) {
  std::vector<ObjectGraph> graphs;
  for (const auto& [object, values] : reserved) {
    const ReservedValue* vertices = values.find(Attribute::Role::vertices);
    const ReservedValue* edges = values.find(Attribute::Role::edges);
    if (vertices == nullptr && edges == nullptr) {
      continue;
    }
    GraphReader reader{symbols};
    if (vertices != nullptr) {
      reader.read_vertices(*vertices);
    }
    if (edges != nullptr) {
      reader.read_edges(*edges);
    }
    graphs.push_back(reader.finish(object, values.owner->where()));
  }
  return graphs;
}

}  // namespace weft::hddl
