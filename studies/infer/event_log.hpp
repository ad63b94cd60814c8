#pragma once

#include <map>

#include "io/csv/options.hpp"
#include "io/text/decode.hpp"
#include "io/text/notes.hpp"
#include "studies/infer/observed.hpp"

namespace dronetwin {

/// What the flags say of a log. Columns that they do not name are looked for.
struct LogFormat {
  std::optional<std::string> time{};
  std::optional<std::string> event{};
  std::vector<std::string> states{};
  std::optional<std::string> component{};
  std::map<std::string, std::string> renamed{};  ///< the model's words by the log's, in lower case
  std::optional<Field> start{};                  ///< the log's time at which the model starts
  std::optional<double> model_unit{};            ///< in seconds
  bool skip_unknown = false;
  bool keep_repeats = false;
  TableSettings table{};
};

struct EventLog {
  std::vector<ObservedEvents> observed{};  ///< in the model's unit, and never before 0
  bool counts_from_zero = true;            ///< else from the first event
};

/// A table with a row for each event, or for each sample of a state. See docs/infer.md.
EventLog read_log(Source source, const devs::CoupledModel& model, const LogFormat& format,
                  Notes& notes);

}  // namespace dronetwin
