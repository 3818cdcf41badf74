#pragma once

// A JSON plan is an object whose long members are lists of flat records. They are streamed here one
// record at a time, each value with its place in the file. A whole document in memory would take many
// times the file's size, and would not know where its values came from.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "input.hpp"

namespace weft::formats {

/// Stands for an object or a list that lies too deep to be part of a record.
struct Nested {};

using Scalar = std::variant<std::nullptr_t, bool, std::uint64_t, double, std::string, Nested>;

struct Field {
  std::string key;
  std::size_t offset = 0;  ///< Of the key.
  bool is_list = false;
  std::size_t first = 0;  ///< Its values, within those of its record.
  std::size_t count = 0;
};

struct Record {
  std::size_t offset = 0;
  std::vector<Field> fields;
  std::vector<Scalar> values;

  std::span<const Scalar> values_of(const Field& field) const {
    return std::span{values}.subspan(field.first, field.count);
  }
};

/// Takes the outer object as far as it has been read, and a record from the list that is its last field.
using RecordHandler = std::function<void(const Record& outer, const Record& record)>;

/// Returns the outer object, in which lists hold only what was not a record. Throws InputError where the
/// text is not JSON, is not an object, or is nested too deeply.
Record stream_records(const Input& input, const RecordHandler& handle);

}  // namespace weft::formats
