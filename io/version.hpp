#pragma once

#include <string_view>

namespace dronetwin {

std::string_view version();

}  // namespace dronetwin
