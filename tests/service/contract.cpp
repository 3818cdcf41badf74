#include "contract.hpp"

#include <algorithm>
#include <fstream>

#include <weft/core/model.hpp>

#include "support/paths.hpp"

namespace weft::test {
namespace {

const Json& resolved(const Json& node) {
  return node.contains("$ref")
             ? openapi().at(Json::json_pointer(node.at("$ref").get<std::string>().substr(1)))
             : node;
}

bool is_among(const Json& value, const Json& list) {
  return std::find(list.begin(), list.end(), value) != list.end();
}

std::string departure(const Json& reference, const Json& value);

std::string departure_of_members(const Json& schema, const Json& object) {
  for (const Json& key : schema.value("required", Json::array())) {
    if (!object.contains(key.get<std::string>())) {
      return "lacks " + key.dump();
    }
  }
  const Json properties = schema.value("properties", Json::object());
  const Json others = schema.value("additionalProperties", Json::object());
  for (const auto& member : object.items()) {
    const Json& rule = properties.contains(member.key()) ? properties.at(member.key()) : others;
    const std::string found = rule == false ? "is not documented" : departure(rule, member.value());
    if (!found.empty()) {
      return member.key() + " " + found;
    }
  }
  return {};
}

std::string departure(const Json& reference, const Json& value) {
  const Json& schema = resolved(reference);
  if (schema.contains("oneOf")) {
    const auto fits = [&](const Json& one) { return departure(one, value).empty(); };
    return std::ranges::count_if(schema.at("oneOf"), fits) == 1 ? "" : "does not fit one choice";
  }
  if (schema.contains("type") && !is_among(value.type_name(), schema.at("type")) &&
      !(value.is_number_integer() && is_among("integer", schema.at("type")))) {
    return "is not " + schema.at("type").dump();
  }
  if (schema.contains("enum") && !is_among(value, schema.at("enum"))) {
    return "is not in " + schema.at("enum").dump();
  }
  if (value.is_array() && schema.contains("items")) {
    for (const Json& item : value) {
      if (const std::string found = departure(schema.at("items"), item); !found.empty()) {
        return "item " + found;
      }
    }
  }
  return value.is_object() ? departure_of_members(schema, value) : "";
}

}  // namespace

const Json& openapi() {
  static const Json file = Json::parse(std::ifstream(source_dir() / "app/service/openapi.json"));
  return file;
}

std::string mismatch(const std::string& schema, const Json& value) {
  return departure(openapi().at("components").at("schemas").at(schema), value);
}

void expect_documented(const std::string& method, const std::string& path, const Heard& heard) {
  SCOPED_TRACE(method + " " + path + " answered " + heard.body.substr(0, 1000));
  const Json& paths = openapi().at("paths");
  const std::string pattern = path.starts_with("/v1/requests/") ? "/v1/requests/{id}" : path;
  if (!paths.contains(pattern) || !paths.at(pattern).contains(fold_case(method))) {
    EXPECT_EQ(method == "HEAD" ? "" : mismatch("Problem", heard.json), "");
    return;
  }
  const Json& responses = paths.at(pattern).at(fold_case(method)).at("responses");
  ASSERT_TRUE(responses.contains(std::to_string(heard.status))) << heard.status << " is not documented";
  const Json& content = resolved(responses.at(std::to_string(heard.status))).at("content");
  const std::string& header = heard.headers.at("Content-Type");
  const std::string type = header.substr(0, header.find(';'));
  ASSERT_TRUE(content.contains(type)) << type << " is not documented";
  EXPECT_EQ(departure(content.at(type).at("schema"), type.ends_with("json") ? heard.json : Json(heard.body)),
            "");
}

}  // namespace weft::test
