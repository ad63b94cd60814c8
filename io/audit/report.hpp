#pragma once

#include "io/chart/chart.hpp"
#include "io/files/json.hpp"
#include "io/text/decode.hpp"
#include "studies/audit/audit.hpp"

namespace dronetwin {

inline constexpr std::size_t kMostDecisions = 1'000'000;

/// A row a decision: the column `observed`, and a replication in each other column that has a name
/// and is not one of `ignored`.
std::vector<Decision> read_decisions(Source source, std::span<const std::string> ignored);

/// The verdict, in a sentence or two.
std::string describe(const Audit& audit);

Json audit_json(const Audit& audit);
std::string ranks_csv(std::span<const Decision> decisions, const Audit& audit);
/// The ranks as a histogram and as a control chart, and the sliding window if there is one.
std::vector<Chart> audit_charts(const Audit& audit);

}  // namespace dronetwin
