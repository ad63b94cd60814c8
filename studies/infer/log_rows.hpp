#pragma once

#include "io/csv/times.hpp"
#include "studies/infer/log_columns.hpp"

namespace dronetwin {

struct LogRow {
  enum class Word : std::uint8_t { known, unknown, missing };

  Instant time = 0;
  Word word = Word::known;
  ModelNames::Meaning meaning{};  ///< of a known word
};

/// What one column says of one component, in the order of time.
struct LogChannel {
  std::size_t column = 0;
  std::string_view component;  ///< empty for any
  std::vector<LogRow> rows{};
};

/// Refuses what is unknown or missing, unless the format skips it.
std::vector<LogChannel> read_channels(const CsvTable& table, const LogColumns& columns,
                                      const TimeColumn& times, const LogFormat& format,
                                      const ModelNames& names);

/// Leaves of a channel of states only the rows in which the state has just changed.
void keep_changes(const CsvTable& table, LogChannel& channel);

}  // namespace dronetwin
