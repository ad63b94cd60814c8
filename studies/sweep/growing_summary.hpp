#pragma once

#include "studies/sweep/job.hpp"
#include "studies/sweep/result.hpp"

namespace dronetwin {

/// A sweep's summary. Its results go into the folder one at a time; only where there is none are
/// they kept.
class GrowingSummary {
 public:
  /// `more` are keys to stand before the results.
  GrowingSummary(const SweepJob& job, const Json& more, OutputFolder* folder);
  void add(Json result);
  /// `more` are keys to stand after the results.
  void hand_over(SweepResult& result, const Json& more = Json::object());

 private:
  Json summary_;
  OutputFile* file_;
  bool empty_ = true;
};

}  // namespace dronetwin
