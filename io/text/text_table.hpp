#pragma once

#include "io/text/strings.hpp"

namespace dronetwin {

/// Rows in aligned columns. `alignment` has an `l` or an `r` for each, and its last stands for the
/// rest.
std::string text_table(const TableRows& rows, std::string_view alignment);

}  // namespace dronetwin
