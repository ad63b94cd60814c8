#pragma once

#include <variant>

#include "gui/model/trust.hpp"
#include "studies/fronts/verdict.hpp"
#include "studies/sweep/study.hpp"

// The work that the dashboard has done in the background. An order and its outcome are plain
// values, because in a browser they travel to a worker and back, which shares no memory with the
// page.
namespace dronetwin {

struct SweepFindings {
  ScoresByError by_error;
  Verdict verdict;
};

/// Asks for a sweep of the thresholds of one scene.
struct SweepOrder {
  using Result = SweepFindings;

  NamedScenario scene;
  std::vector<const Checker*> checkers;
  std::uint64_t seeds = 1;
  bool bound = false;

  SweepRequest request() const;
  /// Gives the run behind a point of a front.
  Scenario run_of(const CheckerScore& checker, const Tradeoff& point) const;
  /// Gives the swept scene with the checkers and the seed of `other`, which a sweep replaces.
  Scenario with_axes_of(const Scenario& other) const;
  /// Returns true if a sweep of `other` would sweep the same.
  bool is_of(const Scenario& other) const { return with_axes_of(other) == other; }
};

/// Asks for the alignment of a run, and for the audit of a twin with the present settings.
struct TrustOrder {
  using Result = TrustReport;

  Scenario script;
  Scenario settings;
};

// These two ask for the folder that `run --out` or `sweep --out` would write. Their outcome is a
// line for the user.
struct RunExport {
  NamedScenario run;
  std::string folder;
};
struct SweepExport {
  SweepOrder sweep;
  RowNumbers rows;  ///< These are all its runs, which need not be done again.
  std::string folder;
};

using Order = std::variant<SweepOrder, TrustOrder, RunExport, SweepExport>;
using OrderOutcome = std::variant<SweepFindings, TrustReport, std::string>;

/// Does the work. A sweep hands its runs to `deliver` as they are done.
OrderOutcome carry_out(const Order& order, const Progress& progress, const RowDelivery& deliver);

/// Writes what `run --out` would.
void save_run(const NamedScenario& run, const std::filesystem::path& folder, bool force,
              Context context);

}  // namespace dronetwin
