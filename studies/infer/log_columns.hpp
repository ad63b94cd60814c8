#pragma once

#include "io/csv/table.hpp"
#include "studies/infer/event_log.hpp"
#include "studies/infer/model_names.hpp"

namespace dronetwin {

struct LogColumns {
  std::size_t time = 0;
  std::vector<std::size_t> values{};  ///< one of events, or any number of states
  bool are_states = false;
  std::optional<std::size_t> component{};
};

/// Names that tell a log's header from the lines above it. Some lie in `format`.
std::vector<std::string_view> log_header_names(const LogFormat& format);

/// As the format says, or by their names and contents, with a note.
LogColumns find_log_columns(const CsvTable& table, const LogFormat& format,
                            const ModelNames& names);

}  // namespace dronetwin
