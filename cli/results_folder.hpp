#pragma once

#include "cli/command.hpp"
#include "io/chart/chart.hpp"
#include "io/files/json.hpp"
#include "io/files/output_folder.hpp"

namespace dronetwin {

/// The optional `--out` of a study. It is claimed before the work starts, and belongs to one
/// command line, which it records as command.json.
class ResultsFolder {
 public:
  ResultsFolder(ResultKind kind, const Arguments& arguments);

  bool wanted() const { return folder_.has_value(); }
  /// These two do nothing without `--out`.
  void add(std::string_view name, std::string_view text);
  void add(std::string_view name, const Figure& figure);
  /// Adds summary.json, puts all files into their place, and prints the summary or the text.
  void finish(const Json& summary, std::string_view text);

 private:
  const Arguments& arguments_;
  std::optional<OutputFolder> folder_;
};

}  // namespace dronetwin
