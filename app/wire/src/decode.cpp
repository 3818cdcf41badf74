#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <weft/core/words.hpp>
#include <weft/io/field.hpp>

#include "acting_schema.hpp"
#include "auction_schema.hpp"

namespace weft::wire {
namespace {

using io::Field;

constexpr std::size_t deepest_nesting = 256;
/// Every language can hold these exactly.
constexpr std::int64_t greatest_count = (std::int64_t{1} << 53U) - 1;
constexpr std::int64_t greatest_label = std::numeric_limits<std::int32_t>::max();
/// Its fourth power, and sums of those, are still finite.
constexpr double greatest_number = 1e70;

/// A class, so that its functions can call each other in any order.
struct Reader {
  static void read(const Field& field, std::string& text) { text = field.text(); }
  static void read(const Field& field, bool& truth) { truth = field.truth(); }
  static void read(const Field& field, std::uint64_t& count) {
    count = static_cast<std::uint64_t>(field.integer(0, greatest_count));
  }
  static void read(const Field& field, std::int64_t& number) {
    number = field.integer(-greatest_count, greatest_count);
  }
  static void read(const Field& field, double& number) {
    number = field.is_null() ? auction::unaffordable : field.number(-greatest_number, greatest_number);
  }
  static void read(const Field& field, Time& time) {
    time = field.is_null() ? Time::infinity() : field.time();
  }
  static void read(const Field& field, auction::Label& label) {
    label = field.is_null() ? auction::Label{}
                            : auction::Label{static_cast<std::size_t>(field.integer(0, greatest_label))};
  }

  static void read(const Field& field, acting::Value& value) {
    if (field.is_text()) {
      value = field.text();
    } else if (field.is_array()) {
      read(field, value.emplace<std::vector<std::int64_t>>());
    } else if (const double number = field.number(-greatest_number, greatest_number);
               number == std::floor(number) && std::abs(number) <= greatest_count) {
      value = static_cast<std::int64_t>(number);
    } else {
      value = number;
    }
  }

  template <class Value>
  static Value value_of(const Field& field) {
    Value value{};
    read(field, value);
    return value;
  }

  template <class Value>
  static void read(const Field& field, std::optional<Value>& value) {
    value = field.is_null() ? std::nullopt : std::optional{value_of<Value>(field)};
  }

  template <class Value>
  static void read(const Field& field, std::shared_ptr<const Value>& value) {
    value = std::make_shared<const Value>(value_of<Value>(field));
  }

  template <class Value>
  static void read(const Field& field, std::map<std::string, Value>& values) {
    for (const auto& [name, member] : field.members()) {
      read(member, values[name]);
    }
  }

  template <class Value>
  static void read(const Field& field, std::map<auction::Label, Value>& values) {
    for (const auto& [name, member] : field.members()) {
      const std::optional<std::uint32_t> index = parse_number<std::uint32_t>(name);
      if (!index || *index > greatest_label) {
        member.reject("expected a label as the key");
      }
      read(member, values[auction::Label{*index}]);
    }
  }

  template <class Value>
  static void read(const Field& field, Value& value) {
    if constexpr (std::is_enum_v<Value>) {
      const auto word = std::ranges::find(words<Value>, field.text());
      if (word == words<Value>.end()) {
        field.reject(fmt::format("expected one of {}", fmt::join(words<Value>, ", ")));
      }
      value = static_cast<Value>(word - words<Value>.begin());
    } else if constexpr (requires { value.begin(); }) {
      for (const Field& item : field.items()) {
        value.insert(value.end(), value_of<typename Value::value_type>(item));
      }
    } else {
      for_each_key<Value>([&](const auto& key) {
        if (const std::optional<Field> member =
                key.presence == Presence::required ? field.at(key.name) : field.find(key.name)) {
          read(*member, value.*key.member);
        }
      });
    }
  }
};

/// `Whole` is what the letter holds: the record, or a variant of which it is one kind.
template <class Whole, class Record>
bool read_body_if(const Field& letter, const std::string& type, std::any& body) {
  if (type != type_name<Record>) {
    return false;
  }
  const bool has_keys = std::tuple_size_v<decltype(keys<Record>)> > 0;
  body = Whole{has_keys ? Reader::value_of<Record>(letter.at("body")) : Record{}};
  return true;
}

template <class Record>
struct Bodies {
  static bool read(const Field& letter, const std::string& type, std::any& body) {
    return read_body_if<Record, Record>(letter, type, body);
  }
};

template <class... Kinds>
struct Bodies<std::variant<Kinds...>> {
  static bool read(const Field& letter, const std::string& type, std::any& body) {
    return (read_body_if<std::variant<Kinds...>, Kinds>(letter, type, body) || ...);
  }
};

template <class... Kinds>
std::any read_any_body(const Field& letter) {
  const std::string type = letter.at("type").text();
  std::any body;
  if (!(Bodies<Kinds>::read(letter, type, body) || ...)) {
    letter.at("type").reject(fmt::format("'{:.40}' is unknown", type));
  }
  return body;
}

bool has_sound_figures(const acting::Message& message) {
  const auto* account = std::get_if<Account>(&message);
  return account == nullptr ||
         (account->chance >= 0 && account->chance <= 1 && account->cost >= 0 && account->wait >= 0 &&
          std::isfinite(account->cost + account->wait + account->reward));
}

}  // namespace

Envelope decode(std::string_view text) {
  constexpr std::size_t longest_name = 200;
  if (text.size() > most_bytes) {
    throw InputError(fmt::format("the message is over the limit of {} MiB", most_bytes >> 20U));
  }
  const Field letter = Field::parse(text, deepest_nesting);
  if (letter.at("version").integer(0, greatest_count) != version) {
    letter.at("version").reject(fmt::format("only version {} is understood", version));
  }
  Envelope envelope{
      letter.at("from").name(), letter.at("session").name(), Reader::value_of<std::uint64_t>(letter.at("id")),
      read_any_body<acting::Message, auction::Message, messaging::Gone, messaging::Here, NameTaken>(letter)};
  if (std::max(envelope.from.size(), envelope.session.size()) > longest_name) {
    letter.reject(fmt::format("a name or session is over the limit of {} bytes", longest_name));
  }
  if (const auto* message = std::any_cast<auction::Message>(&envelope.body);
      message != nullptr && !is_sound(*message)) {
    letter.at("body").reject("its labels, choices or rules do not fit together");
  }
  if (const auto* message = std::any_cast<acting::Message>(&envelope.body);
      message != nullptr && !has_sound_figures(*message)) {
    letter.at("body").reject("a chance lies between 0 and 1, costs are not negative, and all are finite");
  }
  return envelope;
}

}  // namespace weft::wire
