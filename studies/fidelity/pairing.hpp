#pragma once

#include "studies/fidelity/timed_traces.hpp"
#include "studies/fidelity/trace_file.hpp"

namespace dronetwin {

/// What decides which rows of two traces stand for the same moment.
enum class PairBy { automatic, rows, time };
inline constexpr std::array<std::string_view, 3> kPairByNames{"auto", "rows", "time"};

/// When a trace gets a row.
enum class Logged { automatic, samples, changes };
inline constexpr std::array<std::string_view, 3> kLoggedNames{"auto", "samples", "changes"};

struct PairingRules {
  PairBy by = PairBy::automatic;
  std::array<Logged, 2> logged{};  ///< The physical trace comes first.
};

/// Pairs the physical and the digital trace by time if both have times, and else by rows. It leaves
/// out what is missing, and asks about times that cannot be used. `scoring` has the columns, as yet
/// without values.
TimedTraces pair_up(std::array<Trace, 2> traces, TracePair scoring, const PairingRules& rules,
                    Notes& notes);

}  // namespace dronetwin
