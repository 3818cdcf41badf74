#include "unfolding.hpp"

#include <algorithm>
#include <map>

#include "slimming.hpp"
#include "visits.hpp"

namespace weft::improve {
namespace {

using htn::NodeId;

constexpr std::size_t most_variants = 256;
constexpr std::size_t most_steps_of_a_group = 20'000;
constexpr std::size_t most_own_leaves = 200;
constexpr std::size_t deepest_part = 2'000;
constexpr std::size_t most_variants_in_all = 300'000;

/// The pieces of a decomposition in the order of its trace: its cuts, and all its own steps as one.
struct Piece {
  std::optional<Subtask> cut;
  Few<std::size_t> after;

  bool operator==(const Piece& other) const {
    return after == other.after && cut.has_value() == other.cut.has_value() &&
           (!cut || (cut->task == other.cut->task && cut->args == other.cut->args));
  }
};

/// Nothing where a cut lies between own steps.
std::optional<std::vector<Piece>> pieces_of(const Trace& trace,
                                            const std::vector<Few<std::size_t>>& predecessors) {
  std::vector<Piece> pieces;
  std::vector<std::size_t> piece_of;
  std::size_t own_pieces = 0;
  for (const TracedStep& step : trace.steps) {
    if (step.is_cut) {
      pieces.push_back({.cut = trace.tree.call_of(step.node)});
    } else if (pieces.empty() || pieces.back().cut) {
      pieces.emplace_back();
      ++own_pieces;
    }
    for (const std::size_t earlier : predecessors[piece_of.size()]) {
      if (piece_of[earlier] + 1 < pieces.size() &&
          std::ranges::count(pieces.back().after, piece_of[earlier]) == 0) {
        pieces.back().after.push_back(piece_of[earlier]);
      }
    }
    piece_of.push_back(pieces.size() - 1);
  }
  return own_pieces < 2 ? std::optional{pieces} : std::nullopt;
}

Variant variant_of(const Trace& trace, std::vector<Visit> visits) {
  Variant variant{.visits = std::move(visits)};
  const auto index_of = [&](NodeId node) { return Branch::Index{node.index() - trace.top.index()}; };
  for (NodeId node = trace.top; node.index() < trace.tree.size(); node = NodeId{node.index() + 1}) {
    const htn::Tree::Node& task = trace.tree[node];
    variant.branches.add({node == trace.top ? Branch::Index{} : index_of(task.parent), task.subtask,
                          task.method, task.first_child.valid() ? trace.tree.binding(node) : Binding{}});
  }
  for (const TracedStep& step : trace.steps) {
    (step.is_cut ? variant.cuts : variant.steps).push_back(index_of(step.node));
  }
  return variant;
}

class Unfolder {
 public:
  Unfolder(Model model, plugin::Terrain* terrain, const Stop& stop)
      : model_(std::move(model)),
        hierarchy_(model_),
        cells_(model_),
        tree_(trail_, hierarchy_),
        world_(trail_, model_, cells_, tree_, terrain),
        stop_(stop),
        sketch_{.terrain = terrain} {}

  bool add(RequestId request) {
    const std::optional<Few<GroupId>> last = add_group(request, request, {}, 0);
    if (last) {
      sketch_.endings.push_back({*last, model_.problem().requests[request].due});
    }
    return last.has_value();
  }

  Sketch finish() && {
    slim(sketch_, model_, cells_, shapers_);
    return std::move(sketch_);
  }

 private:
  struct Listing {
    std::vector<Variant> variants;
    std::vector<Piece> pieces;
    bool is_closed = true;
  };

  htn::Search search_for(RequestId request, htn::Outlook outlook) {
    const htn::Bounds bounds{.outlook = outlook,
                             .one_order = true,
                             .steps = most_steps_of_a_group,
                             .memory_bytes = std::numeric_limits<std::size_t>::max(),
                             .stop = stop_};
    return {{trail_, hierarchy_, cells_, tree_}, world_, request, bounds};
  }

  /// No variants where they differ in their pieces.
  Listing list_variants(RequestId request, bool is_part, bool may_cut) {
    world_.begin_group(is_part ? 1 : 0, may_cut);
    Listing listing;
    htn::Search search = search_for(request, htn::Outlook::hints);
    htn::Search::Status status = search.run();
    for (; status == htn::Search::Status::solved && listing.variants.size() < most_variants;
         status = search.run()) {
      const Trace trace{tree_, is_part ? tree_.child(search.root(), SubtaskId{0}) : search.root(),
                        world_.steps()};
      const std::vector<Few<std::size_t>> predecessors = predecessors_in(trace);
      std::optional<std::vector<Piece>> pieces = pieces_of(trace, predecessors);
      if (!pieces || (!listing.variants.empty() && *pieces != listing.pieces) ||
          static_cast<std::size_t>(std::ranges::count(trace.steps, false, &TracedStep::is_cut)) >
              most_own_leaves) {
        return {};
      }
      std::optional<Visits> visits = join_into_visits(model_, trace, predecessors, sketch_.terrain);
      listing.is_closed = listing.is_closed && visits && visits->is_least;
      if (visits) {
        listing.variants.push_back(variant_of(trace, std::move(visits->visits)));
        listing.pieces = *std::move(pieces);
      }
    }
    listing.is_closed = listing.is_closed && status == htn::Search::Status::exhausted &&
                        !world_.has_doubts() && !search.cuts().hints && !search.cuts().repeats;
    return listing;
  }

  /// Moves the state on by the group's first decomposition.
  void keep_first(RequestId request) {
    htn::Search search = search_for(request, htn::Outlook::hints);
    if (search.run() == htn::Search::Status::solved) {
      search.keep();
    }
  }

  /// `traced` is the request itself, or one made up for a part of it. Returns the groups that end it.
  std::optional<Few<GroupId>> add_group(RequestId owner, RequestId traced, const Few<GroupId>& after,
                                        std::size_t depth) {
    Listing listing = list_variants(traced, depth > 0, true);
    if (listing.variants.empty()) {
      listing = list_variants(traced, depth > 0, false);
    }
    variant_count_ += listing.variants.size();
    if (listing.variants.empty() || depth > deepest_part || variant_count_ > most_variants_in_all ||
        stop_.reached()) {
      return std::nullopt;
    }
    sketch_.is_closed = sketch_.is_closed && listing.is_closed;
    const Request& request = model_.problem().requests[owner];
    const GroupId id = sketch_.groups.add({.request = owner,
                                           .variants = std::move(listing.variants),
                                           .release = request.release,
                                           .due = request.due});
    for (const CellId cell : world_.shapers()) {
      shapers_.emplace(cell, id);
    }
    keep_first(traced);
    return add_pieces(id, listing.pieces, after, depth);
  }

  std::optional<Few<GroupId>> add_pieces(GroupId id, const std::vector<Piece>& pieces,
                                         const Few<GroupId>& after, std::size_t depth) {
    std::vector<Few<GroupId>> ends;
    std::vector<bool> is_followed(pieces.size());
    for (const Piece& piece : pieces) {
      Few<GroupId> before = piece.after.empty() ? after : Few<GroupId>{};
      for (const std::size_t earlier : piece.after) {
        before.insert(before.end(), ends[earlier].begin(), ends[earlier].end());
        is_followed[earlier] = true;
      }
      std::optional<Few<GroupId>> last =
          piece.cut ? add_part(id, *piece.cut, before, depth) : add_own_steps(id, before);
      if (!last) {
        return std::nullopt;
      }
      ends.push_back(*std::move(last));
    }
    Few<GroupId> last;
    for (std::size_t index = 0; index < pieces.size(); ++index) {
      last.insert(last.end(), ends[index].begin(),
                  is_followed[index] ? ends[index].begin() : ends[index].end());
    }
    return last;
  }

  std::optional<Few<GroupId>> add_part(GroupId whole, const Subtask& cut, const Few<GroupId>& after,
                                       std::size_t depth) {
    sketch_.groups[whole].parts.emplace_back(sketch_.groups.size());
    const RequestId made_up = model_.add_request(
        {.name = "part " + std::to_string(sketch_.groups.size()), .network = {.subtasks = {cut}}});
    return add_group(sketch_.groups[whole].request, made_up, after, depth + 1);
  }

  Few<GroupId> add_own_steps(GroupId id, const Few<GroupId>& after) {
    Group& group = sketch_.groups[id];
    group.after = after;
    for (const Variant& variant : group.variants) {
      group.turns = std::max(group.turns, variant.visits.size());
    }

    sketch_.traced.push_back(id);
    return {id};
  }

  Model model_;  ///< A copy, which gains a request for each part.
  Trail trail_;
  htn::Hierarchy hierarchy_;
  htn::Cells cells_;
  htn::Tree tree_;
  TracingWorld world_;
  Stop stop_;
  Sketch sketch_;
  Shapers shapers_;
  std::size_t variant_count_ = 0;
};

}  // namespace

std::optional<Sketch> unfold(const Model& model, std::span<const RequestId> requests,
                             plugin::Terrain* terrain, const Stop& stop) {
  if (!model.problem().timed_facts.empty()) {
    return std::nullopt;
  }
  Unfolder unfolder(model, terrain, stop);
  if (!std::ranges::all_of(requests, [&](RequestId request) { return unfolder.add(request); })) {
    return std::nullopt;
  }
  return std::move(unfolder).finish();
}

}  // namespace weft::improve
