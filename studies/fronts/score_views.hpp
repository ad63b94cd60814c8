#pragma once

#include "io/files/growing_table.hpp"
#include "io/files/json.hpp"
#include "io/text/strings.hpp"
#include "studies/fronts/budget.hpp"
#include "studies/fronts/verdict.hpp"

// A scenario's score as JSON, as CSV and as text.
namespace dronetwin {

/// The checkers over which a result gives its lead in hypervolume.
enum class Leads { over_all, over_the_best };

/// Gives an entry for each checker, which starts with `labels`.
Json results_json(const Json& labels, const ScoresByError& scores, const Budget& budget,
                  Leads leads = Leads::over_all);

/// Says what a hypervolume is taken of, if any of these scores is of unpaired runs.
std::string unpaired_volumes_text(std::span<const TitledScore> scores);

/// fronts.csv and bytes-fronts.csv, which have a row for each point of each front.
class FrontTables {
 public:
  /// `labels` are the columns that name a scenario. So many of them are `leading`, and the rest end
  /// each row. With `seeds`, which must outlive this, the seed of a run is a place among them.
  FrontTables(const std::vector<std::string>& labels, OutputFolder* folder,
              std::size_t leading = SIZE_MAX, std::span<const Cell> seeds = {});
  void add(const std::vector<std::string>& labels, const ScoresByError& scores);
  void hand_over(std::vector<Table>& tables);

 private:
  std::size_t leading_;
  std::span<const Cell> seeds_;
  GrowingTable by_updates_;
  GrowingTable by_bytes_;
};

/// Gives what headings can say of all these scenarios, whose horizons may differ. `error` is a
/// place among their scores.
Judging judging_of(std::span<const TitledScore> scores, std::size_t error = 0);

std::string describe(const Budget& budget, const Judging& judging);
/// Lists the best setting of each scenario, under a header.
TableRows budget_table(std::span<const TitledScore> scores, const Budget& budget);

/// Lays out a table for a terminal. Its first two columns are labels.
std::string captioned_table(const std::string& caption, const TableRows& rows);
std::string scores_text(std::span<const TitledScore> scores, const Budget& budget);

}  // namespace dronetwin
