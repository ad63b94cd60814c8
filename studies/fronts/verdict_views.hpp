#pragma once

#include "io/files/json.hpp"
#include "io/text/strings.hpp"
#include "studies/fronts/verdict.hpp"

// Verdicts as sentences, as a table and as JSON.
namespace dronetwin {

using Verdicts = std::span<const Verdict>;

/// Writes a number of updates, or of bytes.
std::string cost_text(double amount, Cost cost);
/// Writes the margin that follows such a number, as in " ± 1.5", or nothing if there is none.
std::string cost_margin_text(std::optional<double> margin, Cost cost);
/// Writes what a checker costs at the target, or a dash if it does not reach it.
std::string target_cost_text(const CostAtTarget& at, Cost cost);
/// Writes that with its 95% interval.
std::string cost_with_margin(const CostAtTarget& at, Cost cost);
/// Writes the winner's lead over the runner-up, with a star if it is clear over every rival.
std::string lead_text(const Ranking& order, Cost cost);
/// Writes an error, which may be of any size.
std::string error_text(double error);

/// Says which rival is cheapest by one cost, and how sure that is.
std::string headline(Verdicts verdicts, Cost cost);
/// Says what the target is.
std::string target_sentence(Verdicts verdicts);
/// Lists what a reader must know before trusting the headlines: how the twin compares with having
/// none, whether another measure names another winner, and what flatters the winner.
std::vector<std::string> caveats(Verdicts verdicts);

/// Ranks the rivals of a single problem, or else names the winners of each problem.
TableRows verdict_table(Verdicts verdicts);
std::string verdict_table_legend(Verdicts verdicts);

Json ranking_json(const Ranking& order);
/// Gives the list `cheapest` of a summary.
Json verdicts_json(Verdicts verdicts);

}  // namespace dronetwin
