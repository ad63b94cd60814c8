#pragma once

#include "io/csv/options.hpp"
#include "io/text/decode.hpp"
#include "io/text/notes.hpp"
#include "studies/audit/audit.hpp"

namespace dronetwin {

inline constexpr std::size_t kMostDecisions = 1'000'000;

/// Which columns hold what.
struct DecisionColumns {
  std::string observed = "observed";
  std::vector<std::string> ignored{};
  std::vector<std::string> kept{};  ///< replications, whatever they look like
};

/// A row a decision, and a replication in each other column that looks like one.
std::vector<Decision> read_decisions(Source source, const DecisionColumns& columns,
                                     const TableSettings& options, Notes& notes);

}  // namespace dronetwin
