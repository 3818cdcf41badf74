#include "appraiser.hpp"

namespace weft::scheduling {

Appraiser::Appraiser(const Setting& setting) : model_(setting.model), board_(model_, setting.plugins) {
  if (board_.schedule() != nullptr) {
    recording_.emplace(board_.schedule()->trail());
  }
}

RequestId Appraiser::id_of(const Request& request) {
  const auto known = ids_.find(request.name);
  if (known != ids_.end()) {
    return known->second;
  }
  // The problem's own requests keep their names, so this one gets a name that no file can have.
  Request renamed = request;
  renamed.name = "(" + std::to_string(ids_.size()) + ")";
  return ids_[request.name] = model_.add_request(std::move(renamed));
}

bool Appraiser::push(RequestId request, const placement::Settings& settings) {
  Layer layer{.request = request};
  if (board_.schedule() != nullptr) {
    layer.on_timelines = board_.schedule()->trail().mark();
  } else {
    layer.in_sequence = board_.sequence()->mark();
  }
  if (board_.place(request, settings)) {
    return false;
  }
  layer.length = board_.length();
  layers_.push_back(std::move(layer));
  return true;
}

void Appraiser::keep_only(std::size_t count) {
  if (count == layers_.size()) {
    return;
  }
  if (board_.schedule() != nullptr) {
    board_.schedule()->trail().undo_to(layers_[count].on_timelines);
  } else {
    board_.sequence()->undo_to(std::move(layers_[count].in_sequence));
  }
  layers_.resize(count);
}

std::vector<Time> Appraiser::appraise(std::span<const Request* const> requests,
                                      const SearchOptions& options) {
  placement::Settings settings = settings_for(options);
  settings.diagnose = false;
  settings.reopening = placement::Settings::Reopening::for_a_due_date;
  std::vector<Time> lengths;
  for (const Request* request : requests) {
    const RequestId id = id_of(*request);
    const std::size_t place = lengths.size();
    if (place == layers_.size() || layers_[place].request != id) {
      keep_only(place);
      if (!push(id, settings)) {
        break;
      }
    }
    lengths.push_back(layers_[place].length);
  }
  return lengths;
}

}  // namespace weft::scheduling
