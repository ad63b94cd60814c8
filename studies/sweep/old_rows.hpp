#pragma once

#include "studies/sweep/job.hpp"

namespace dronetwin {

/// If an earlier release wrote the folder's runs.csv, brings it to today's columns and labels. Its
/// rows are dropped from the first scenario on whose results have since been corrected, and a note
/// says so.
void upgrade_rows(const SweepJob& job, const std::filesystem::path& file, const Context& context,
                  Notes& notes);

}  // namespace dronetwin
