#include "io/version.hpp"

namespace dronetwin {

std::string_view version() { return DRONETWIN_VERSION; }

}  // namespace dronetwin
