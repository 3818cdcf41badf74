#include <algorithm>
#include <cmath>
#include <sstream>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <weft/io/field.hpp>

namespace weft::io {
namespace {

using Input = nlohmann::json;

std::string path_to(const std::string& parent, std::string_view key) {
  constexpr std::size_t most_bytes = 80;
  return fmt::format("{}{}{}", parent, parent.empty() ? "" : ".", key.substr(0, most_bytes));
}

std::string path_to(const std::string& parent, std::size_t index) {
  return fmt::format("{}[{}]", parent, index);
}

[[noreturn]] void reject_at(const std::string& path, std::string_view cause) {
  throw Misfit(path, std::string{cause});
}

/// Builds the value as the parser reads, and knows where it is when something is wrong.
class Builder : public Input::json_sax_t {
 public:
  Builder(Input& root, std::size_t most_depth) : root_(root), most_depth_(most_depth) {}

  /// Hears where each value begins.
  std::function<void(const std::string& path)> on_value;

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(std::int64_t value) override { return add(value); }
  bool number_unsigned(std::uint64_t value) override { return add(value); }
  bool number_float(double value, const std::string& /*text*/) override { return add(value); }
  bool string(std::string& value) override { return add(std::move(value)); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Input::object()); }
  bool start_array(std::size_t /*size*/) override { return open(Input::array()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(std::string& name) override {
    open_.back().key = name;
    if (open_.back().value.contains(name)) {
      reject_at(path(), "this key is given twice");
    }
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const Input::exception& error) override {
    constexpr int number_overflow = 406;
    if (error.id == number_overflow) {
      reject_at(path(), "the number is too large");
    }
    std::string_view cause = error.what();
    cause = cause.substr(0, cause.find("; last read"));
    if (const std::size_t dash = cause.find(" - "); dash != std::string_view::npos) {
      cause.remove_prefix(dash + 3);
    }
    reject_at(path(), fmt::format("not JSON at byte {}: {}", position, cause));
  }

 private:
  struct Container {
    Input value;
    std::optional<std::string> key;  ///< Of the member that is being read.
  };

  void announce() const {
    if (on_value) {
      on_value(path());
    }
  }

  bool add(Input value) {
    announce();
    return store(std::move(value));
  }

  bool store(Input value) {
    if (open_.empty()) {
      root_ = std::move(value);
    } else if (Container& parent = open_.back(); parent.key) {
      parent.value[*std::exchange(parent.key, std::nullopt)] = std::move(value);
    } else {
      parent.value.push_back(std::move(value));
    }
    return true;
  }

  bool open(Input empty) {
    if (open_.size() == most_depth_) {
      reject_at("", fmt::format("the nesting is over the limit of {}", most_depth_));
    }
    announce();
    open_.push_back({std::move(empty)});
    return true;
  }

  bool close() {
    Input value = std::move(open_.back().value);
    open_.pop_back();
    return store(std::move(value));
  }

  std::string path() const {
    std::string text;
    for (const Container& container : open_) {
      if (container.key) {
        text = path_to(text, *container.key);
      } else if (container.value.is_array()) {
        text = path_to(text, container.value.size());
      }
    }
    return text;
  }

  Input& root_;
  std::size_t most_depth_;
  std::vector<Container> open_;
};

}  // namespace

bool has_control_character(std::string_view utf8) {
  unsigned char previous = 0;
  for (const char letter : utf8) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte < 0x20U || byte == 0x7FU || (previous == 0xC2U && byte < 0xA0U)) {
      return true;
    }
    previous = byte;
  }
  return false;
}

Misfit::Misfit(std::string way, std::string reason)
    : InputError(fmt::format("{}: {}", way.empty() ? "body" : way, reason)),
      path(std::move(way)),
      cause(std::move(reason)) {}

InputError Misfit::within(const std::shared_ptr<const Source>& source) const {
  std::istringstream text(source->text);
  const auto last_read = [&] {
    const std::streamoff count = text.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in);
    return static_cast<std::size_t>(std::max<std::streamoff>(count, 1) - 1);
  };
  // A key that is missing is shown at the object that lacks it.
  std::size_t offset = 0;
  Input root;
  Builder builder(root, Field::usual_depth);
  builder.on_value = [&](const std::string& way) {
    const bool leads_there =
        way.empty() || way == path || path.starts_with(way + ".") || path.starts_with(way + "[");
    offset = leads_there ? last_read() : offset;
  };
  try {
    Input::sax_parse(text, &builder);
  } catch (const Misfit&) {
    offset = last_read();
  }
  return {{source, offset}, path.empty() ? cause : path + ": " + cause};
}

Field Field::parse(std::string_view body, std::size_t most_depth) {
  auto root = std::make_shared<Input>();
  Builder builder(*root, most_depth);
  Input::sax_parse(body, &builder);
  // The parser takes a zero byte for the end.
  if (const std::size_t zero = body.find('\0'); zero != std::string_view::npos) {
    reject_at("", fmt::format("not JSON at byte {}: a zero byte", zero + 1));
  }
  return {std::move(root), ""};
}

void Field::reject(std::string_view cause) const {
  reject_at(path_, cause);
}

void Field::expect(bool fits, std::string_view kind) const {
  if (!fits) {
    reject(fmt::format("expected {}, found {}", kind,
                       value_->is_number() ? value_->dump() : value_->type_name()));
  }
}

bool Field::is_null() const {
  return value_->is_null();
}

bool Field::is_array() const {
  return value_->is_array();
}

bool Field::is_text() const {
  return value_->is_string();
}

std::string Field::name() const {
  std::string name = text();
  if (name.empty() || has_control_character(name)) {
    reject("expected a name, without control characters");
  }
  return name;
}

std::string Field::text() const {
  expect(is_text(), "a string");
  return value_->get<std::string>();
}

bool Field::truth() const {
  expect(value_->is_boolean(), "true or false");
  return value_->get<bool>();
}

double Field::number(double least, double most) const {
  const double number = value_->is_number() ? value_->get<double>() : std::nan("");
  if (std::isnan(number) || number < least || number > most) {
    expect(false, fmt::format("a number from {} to {}", least, most));
  }
  return number;
}

Time Field::time() const {
  const double number = value_->is_number() ? value_->get<double>() : -1;
  const std::optional<Time> time = Time::from_number(number);
  expect(time && number >= 0, "a time from 0 to 10^12");
  return *time;
}

std::int64_t Field::integer(std::int64_t least, std::int64_t most) const {
  const double number = value_->is_number() ? value_->get<double>() : std::nan("");
  if (number != std::floor(number) || number < static_cast<double>(least) ||
      number > static_cast<double>(most)) {
    expect(false, fmt::format("a whole number from {} to {}", least, most));
  }
  return static_cast<std::int64_t>(number);
}

std::variant<bool, double, std::string> Field::scalar() const {
  if (value_->is_boolean()) {
    return value_->get<bool>();
  }
  if (is_text()) {
    return text();
  }
  expect(value_->is_number() && std::abs(value_->get<double>()) <= Time::limit().to_number(),
         "a name, true, false or a number up to 10^12");
  return value_->get<double>();
}

std::vector<Field> Field::items() const {
  expect(is_array(), "an array");
  std::vector<Field> fields;
  for (const Input& item : *value_) {
    fields.push_back({{value_, &item}, path_to(path_, fields.size())});
  }
  return fields;
}

std::vector<std::pair<std::string, Field>> Field::members() const {
  expect(value_->is_object(), "an object");
  std::vector<std::pair<std::string, Field>> fields;
  for (const auto& [key, member] : value_->get_ref<const Input::object_t&>()) {
    fields.emplace_back(key, Field{{value_, &member}, path_to(path_, key)});
  }
  return fields;
}

void Field::allow_keys(std::initializer_list<std::string_view> keys) const {
  for (const auto& [key, member] : members()) {
    if (std::ranges::find(keys, key) == keys.end()) {
      member.reject(fmt::format("unknown key; the keys here are {}", fmt::join(keys, ", ")));
    }
  }
}

std::optional<Field> Field::find(const std::string& key) const {
  expect(value_->is_object(), "an object");
  const auto found = value_->find(key);
  return found == value_->end() ? std::nullopt : std::optional{Field{{value_, &*found}, path_to(path_, key)}};
}

std::vector<Field> Field::items_under(const std::string& key) const {
  const std::optional<Field> list = find(key);
  return list ? list->items() : std::vector<Field>{};
}

Field Field::at(const std::string& key) const {
  std::optional<Field> member = find(key);
  if (!member) {
    reject_at(path_to(path_, key), "this key is required");
  }
  return std::move(*member);
}

}  // namespace weft::io
