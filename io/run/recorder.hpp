#pragma once

#include "io/files/output_folder.hpp"
#include "io/run/history.hpp"
#include "io/scene/read.hpp"
#include "studies/parallel.hpp"

namespace dronetwin {

/// Writes the folder of a run, a row at a time.
class RunRecorder {
 public:
  /// `worlds` have not ticked yet.
  RunRecorder(const std::filesystem::path& folder, const Lockstep& worlds, bool force);

  const OutputFolder& folder() const { return folder_; }
  /// Ticks the worlds, and records that tick.
  void tick(Lockstep& worlds);
  /// Adds the summary, the graph and the chart, and puts all files into their place.
  void finish(const std::string& label, const Lockstep& worlds);

 private:
  OutputFolder folder_;
  OutputFile& steps_;
  OutputFile& physical_;
  OutputFile& digital_;
  History history_;
};

/// Runs all the steps into a folder.
void record_run(const NamedScenario& run, const std::filesystem::path& folder, bool force,
                const Progress& progress);

}  // namespace dronetwin
