#include "json_records.hpp"

#include <algorithm>
#include <sstream>
#include <utility>

#include <nlohmann/json.hpp>

namespace weft::formats {
namespace {

constexpr std::size_t deepest = 256;

/// The library's message opens with its own code and position, and may end with all that it read.
std::string cause_of(const nlohmann::json::exception& fault) {
  std::string_view text = fault.what();
  text = text.substr(0, text.find("; last read"));
  if (const std::size_t dash = text.find(" - "); dash != std::string_view::npos) {
    return std::string{text.substr(dash + 3)};
  }
  return "this number is out of range";
}

class RecordStream final : public nlohmann::json::json_sax_t {
 public:
  RecordStream(const Input& input, const RecordHandler& handle)
      : input_(input), handle_(handle), stream_(std::string{input.text()}) {}

  Record read() && {
    nlohmann::json::sax_parse(stream_, this);
    return std::move(outer_);
  }

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(number_integer_t value) override { return add(static_cast<double>(value)); }
  bool number_unsigned(number_unsigned_t value) override { return add(value); }
  bool number_float(number_float_t value, const string_t& /*text*/) override { return add(value); }
  bool string(string_t& value) override { return add(value); }
  bool binary(binary_t& /*value*/) override { return add(Nested{}); }

  bool key(string_t& key) override {
    if (skipped_ == 0) {
      Record& record = current();
      record.fields.push_back({.key = key, .offset = behind(key.size() + 2), .first = record.values.size()});
    }
    return true;
  }

  bool start_object(std::size_t /*size*/) override {
    if (skipped_ > 0 || (place_ != Place::outside && place_ != Place::outer_list)) {
      return skip();
    }
    place_ = place_ == Place::outside ? Place::outer : Place::record;
    current().offset = behind(1);
    return true;
  }

  bool end_object() override {
    if (skipped_ > 0) {
      --skipped_;
    } else if (place_ == Place::record) {
      handle_(outer_, record_);
      record_.fields.clear();
      record_.values.clear();
      place_ = Place::outer_list;
    }
    return true;
  }

  bool start_array(std::size_t /*size*/) override {
    if (skipped_ > 0 || (place_ != Place::outer && place_ != Place::record)) {
      return skip();
    }
    current().fields.back().is_list = true;
    place_ = place_ == Place::outer ? Place::outer_list : Place::record_list;
    return true;
  }

  bool end_array() override {
    if (skipped_ > 0) {
      --skipped_;
    } else {
      place_ = place_ == Place::outer_list ? Place::outer : Place::record;
    }
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& fault) override {
    throw input_.error(std::min(position - 1, input_.text().size()), "this is not JSON: " + cause_of(fault));
  }

 private:
  /// Each is one bracket deeper than the one before.
  enum class Place : std::uint8_t { outside, outer, outer_list, record, record_list };

  Record& current() { return place_ < Place::record ? outer_ : record_; }

  /// The offset so many bytes before the next that the parser will read.
  std::size_t behind(std::size_t bytes) const {
    const auto unread = static_cast<std::size_t>(std::max<std::streamsize>(stream_.rdbuf()->in_avail(), 0));
    return input_.text().size() - unread - bytes;
  }

  template <class T>
  bool add(const T& value) {
    if (place_ == Place::outside) {
      throw input_.error(Scanner({input_.text()}).rest().offset, "a JSON plan is an object");
    }
    if (skipped_ == 0) {
      current().values.emplace_back(std::in_place_type<T>, value);
      ++current().fields.back().count;
    }
    return true;
  }

  bool skip() {
    add(Nested{});
    if (++skipped_ + static_cast<std::size_t>(place_) > deepest) {
      throw input_.error(behind(1), "this is nested deeper than 256, the limit");
    }
    return true;
  }

  const Input& input_;
  const RecordHandler& handle_;
  std::istringstream stream_;
  Place place_ = Place::outside;
  std::size_t skipped_ = 0;  ///< Open brackets within a value that no record has room for.
  Record outer_;
  Record record_;
};

}  // namespace

Record stream_records(const Input& input, const RecordHandler& handle) {
  return RecordStream(input, handle).read();
}

}  // namespace weft::formats
