#pragma once

#include <variant>

#include "io/tracks/table_fixes.hpp"

namespace dronetwin {

/// Recognises a table without a header as one of the known formats, by its width and its values.
/// Otherwise it throws `ColumnsNeeded`, and suggests columns if the values show them.
std::variant<FixColumns, BoxFormat> recognise_format(const CsvTable& table,
                                                     const TrackColumns& named);

}  // namespace dronetwin
