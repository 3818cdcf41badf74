#pragma once

// The committed OpenAPI file, as a judge of real answers.

#include <string>

#include "client.hpp"

namespace weft::test {

const Json& openapi();

/// Where the value departs from the schema of this name, or nothing. Knows the keywords that the file uses
/// for types and keys.
std::string mismatch(const std::string& schema, const Json& value);

void expect_documented(const std::string& method, const std::string& path, const Heard& heard);

}  // namespace weft::test
