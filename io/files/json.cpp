#include "io/files/json.hpp"

#include <nlohmann/json.hpp>

#include "io/version.hpp"

namespace dronetwin {

Json new_summary() { return {{"version", version()}}; }

std::string json_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace dronetwin
