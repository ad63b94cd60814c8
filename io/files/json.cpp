#include "io/files/json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "io/text/yaml.hpp"
#include "io/version.hpp"

namespace dronetwin {

Json new_summary() { return {{"version", version()}, {"notes", Json::array()}}; }

std::string json_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Json typed_json(const std::string& text) {
  const Json parsed = Json::parse(text, nullptr, false);
  return parsed.is_number() || parsed.is_boolean() ? parsed : Json(text);
}

std::string json_as_yaml(const Json& value) {
  if (value.is_string()) return flow_yaml(Field(value.get_ref<const std::string&>(), {}));
  if (value.is_number_float()) return yaml_number(value.get<double>());
  if (value.is_primitive()) return value.dump();
  std::vector<std::string> parts;
  for (const auto& item : value.items()) {
    parts.push_back((value.is_object() ? item.key() + ": " : "") + json_as_yaml(item.value()));
  }
  return fmt::format(fmt::runtime(value.is_object() ? "{{{}}}" : "[{}]"), fmt::join(parts, ", "));
}

Json number_or_null(std::optional<double> value) { return value ? Json(*value) : Json(); }

}  // namespace dronetwin
