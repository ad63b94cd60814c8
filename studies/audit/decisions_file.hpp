#pragma once

#include "io/text/decode.hpp"
#include "studies/audit/audit.hpp"

namespace dronetwin {

inline constexpr std::size_t kMostDecisions = 1'000'000;

/// A row a decision: the column `observed`, and a replication in each other column that has a name
/// and is not one of `ignored`.
std::vector<Decision> read_decisions(Source source, std::span<const std::string> ignored);

}  // namespace dronetwin
