#pragma once

#include "io/files/output_folder.hpp"
#include "io/sweep/experiment.hpp"

namespace dronetwin {

/// A sweep's summary.json, written a result at a time.
class SummaryFile {
 public:
  /// `more` are keys to stand before the results.
  SummaryFile(OutputFolder& folder, const Experiment& experiment, std::uint64_t runs,
              const Json& more);

  void add(const Json& result);
  void close() { file_.write("\n  ]\n}\n"); }

 private:
  OutputFile& file_;
  bool empty_ = true;
};

}  // namespace dronetwin
