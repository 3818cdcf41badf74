#include <algorithm>
#include <optional>
#include <utility>

#include <fmt/core.h>

#include "draft.hpp"
#include "json.hpp"
#include "json_records.hpp"

namespace weft::formats {
namespace {

/// The fields of a record as the types that a plan needs. A null counts as absent.
class Fields {
 public:
  Fields(const Input& input, const Record& record) : input_(input), record_(record) {}

  const Field* find(std::string_view key) const {
    const auto found = std::ranges::find(record_.fields, key, &Field::key);
    if (found == record_.fields.end() ||
        (!found->is_list && std::holds_alternative<std::nullptr_t>(record_.values[found->first]))) {
      return nullptr;
    }
    return &*found;
  }

  const Field& require(std::string_view key) const {
    const Field* field = find(key);
    if (field == nullptr) {
      throw input_.error(record_.offset, fmt::format("this object needs a value for \"{}\"", key));
    }
    return *field;
  }

  InputError wrong(const Field& field, std::string_view kind) const {
    return input_.error(field.offset, fmt::format("\"{}\" must be {}", field.key, kind));
  }

  /// A field may be given once only, lest two programs read two plans from one file.
  void reject_repeats() const {
    std::vector<const Field*> sorted;
    sorted.reserve(record_.fields.size());
    for (const Field& field : record_.fields) {
      sorted.push_back(&field);
    }
    std::ranges::sort(sorted, {}, &Field::key);
    if (const auto twin = std::ranges::adjacent_find(sorted, {}, &Field::key); twin != sorted.end()) {
      throw input_.error(std::max(twin[0]->offset, twin[1]->offset),
                         quoted(twin[0]->key) + " is given twice");
    }
  }

  Word word(std::string_view key) const {
    const Field& field = require(key);
    return {single<std::string>(field, "a string"), field.offset};
  }

  FileId id(std::string_view key) const {
    const Field& field = require(key);
    return {single<std::uint64_t>(field, "a whole number from 0 to 2^64 - 1"), field.offset};
  }

  bool flag(std::string_view key) const {
    const Field* field = find(key);
    return field != nullptr && single<bool>(*field, "true or false");
  }

  Time time(std::string_view key) const {
    const Field& field = require(key);
    const auto* whole = field.is_list ? nullptr : std::get_if<std::uint64_t>(&record_.values[field.first]);
    return input_.time(whole != nullptr ? static_cast<double>(*whole) : single<double>(field, "a number"),
                       field.offset);
  }

  Time time_or(std::string_view key, Time otherwise) const {
    return find(key) != nullptr ? time(key) : otherwise;
  }

  std::vector<Word> words(std::string_view key) const {
    return list<Word, std::string>(key, "a list of strings");
  }
  std::vector<FileId> ids(std::string_view key) const {
    return list<FileId, std::uint64_t>(key, "a list of ids");
  }

  Draft::Point point(std::string_view key) const {
    const Field* field = find(key);
    if (field == nullptr) {
      return {};
    }
    if (const std::span values = record_.values_of(*field); values.size() == 2) {
      const auto* number = std::get_if<std::uint64_t>(&values.front());
      const auto* endpoint = std::get_if<std::string>(&values.back());
      if (number != nullptr && endpoint != nullptr && (*endpoint == "start" || *endpoint == "end")) {
        return {FileId{*number, field->offset}, *endpoint == "start" ? Endpoint::start : Endpoint::end};
      }
    }
    throw wrong(*field, R"([id, "start"], [id, "end"] or null)");
  }

 private:
  template <class T>
  const T& single(const Field& field, std::string_view kind) const {
    const T* value = field.is_list ? nullptr : std::get_if<T>(&record_.values[field.first]);
    if (value == nullptr) {
      throw wrong(field, kind);
    }
    return *value;
  }

  template <class Located, class T>
  std::vector<Located> list(std::string_view key, std::string_view kind) const {
    const Field* field = find(key);
    std::vector<Located> items;
    if (field == nullptr) {
      return items;
    }
    items.reserve(field->count);
    for (const Scalar& value : record_.values_of(*field)) {
      if (!field->is_list || !std::holds_alternative<T>(value)) {
        throw wrong(*field, kind);
      }
      items.push_back({std::get<T>(value), field->offset});
    }
    return items;
  }

  const Input& input_;
  const Record& record_;
};

class JsonReader {
 public:
  explicit JsonReader(const Input& input) : input_(input) {}

  Plan read() && {
    const Record outer = stream_records(
        input_, [this](const Record& so_far, const Record& record) { read_record(so_far, record); });
    const Fields fields(input_, outer);
    fields.reject_repeats();
    check_version(fields);
    fields.require("actions");
    for (const std::string_view key : {"actions", "constraints", "requests", "tasks", "unplanned"}) {
      if (const Field* field = fields.find(key); field != nullptr && (!field->is_list || field->count > 0)) {
        throw fields.wrong(*field, "a list of objects");
      }
    }
    if (mismatch_) {
      throw MismatchError(*mismatch_);
    }
    Plan plan = link(std::move(draft_), input_);
    plan.has_tree = fields.find("requests") != nullptr || fields.find("tasks") != nullptr;
    return plan;
  }

 private:
  void check_version(const Fields& outer) const {
    if (const FileId version = outer.id("version"); version.number != json_version) {
      throw input_.error(version.offset,
                         fmt::format("this plan has version {}, but only version {} can be read",
                                     version.number, json_version));
    }
  }

  void read_record(const Record& outer, const Record& record) {
    // The records of another version may look any way, so its number is the fault to report.
    if (const Fields header(input_, outer);
        !std::exchange(begun_, true) && header.find("version") != nullptr) {
      check_version(header);
    }
    const Fields fields(input_, record);
    fields.reject_repeats();
    try {
      read_section(outer.fields.back().key, fields);
    } catch (const MismatchError& mismatch) {
      // Only a file that is well formed to its end is an invalid plan.
      mismatch_ = mismatch;
    }
  }

  void read_section(std::string_view section, const Fields& fields) {
    if (mismatch_) {
      return;
    }
    if (section == "actions") {
      read_action(fields);
    } else if (section == "constraints") {
      draft_.constraints.push_back({fields.point("from"), fields.point("to"),
                                    fields.time_or("min", -Time::infinity()),
                                    fields.time_or("max", Time::infinity())});
    } else if (section == "requests") {
      draft_.requests.push_back({input_.request(fields.word("id")), fields.ids("roots")});
    } else if (section == "tasks") {
      draft_.tasks.push_back({fields.id("id"),
                              input_.task(fields.word("name"), fields.words("args"), fields.word("method")),
                              fields.ids("children")});
    } else if (section == "unplanned") {
      draft_.unplanned.push_back(
          {input_.request(fields.word("id")), fields.flag("proved"),
           std::string{fields.find("cause") != nullptr ? fields.word("cause").text : ""}});
    }
  }

  void read_action(const Fields& fields) {
    const FileId id = fields.id("id");
    PlannedAction action = input_.action(fields.word("name"), fields.words("args"));
    action.start = fields.time("start");
    action.duration = fields.time_or("duration", Time{});
    action.latest_start = fields.time_or("latest_start", Time::infinity());
    action.request = fields.find("request") != nullptr ? input_.request(fields.word("request")) : RequestId{};
    action.repair = fields.flag("repair");
    draft_.actions.push_back({id, std::move(action), fields.ids("after")});
  }

  const Input& input_;
  Draft draft_;
  bool begun_ = false;
  std::optional<MismatchError> mismatch_;
};

}  // namespace

Plan read_json(const Input& input) {
  return JsonReader(input).read();
}

}  // namespace weft::formats
