#pragma once

#include "studies/sweep/job.hpp"

namespace dronetwin {

/// If release 1.0.0 wrote the folder's runs.csv, brings it to today's columns. Its rows are dropped
/// from the first scenario on whose results have since been corrected, and a note says so.
void upgrade_rows(const SweepJob& job, const std::filesystem::path& file, Notes& notes);

}  // namespace dronetwin
