#pragma once

#include "checkers/checker.hpp"

namespace dronetwin {

/// Lets a checker score the records of a tick, and gives its distance.
double score_records(const Checker& checker, const Choice& now, RecordScores& scores);

/// Adds to `due` the records whose scores are above the threshold, and returns true if there are
/// any. Gains for each byte must also be above it with the bytes of their packet.
bool choose_records(const Checker& checker, const RecordScores& scores, const Offer& offer,
                    double threshold, Records& due);

}  // namespace dronetwin
