#include "gui/model/orders.hpp"

#include <utility>

#include "studies/report.hpp"
#include "studies/run/study.hpp"

namespace dronetwin {
namespace {

/// Shows the stages of studies as one progress. Each stage in turn fills the next of `shares`.
Context in_stages(const Progress& progress, std::vector<double> shares) {
  return {[progress, shares = std::move(shares), stage = std::size_t{0},
           from = 0.0](std::string_view /*unit*/) mutable -> Progress {
    const double share = stage < shares.size() ? shares[stage++] : 0;
    return [=, start = std::exchange(from, from + share)](double done, double total) {
      progress(start + share * done / total, 1);
    };
  }};
}

struct WorkByKind {
  const Progress& progress;
  const RowDelivery& tell;

  OrderOutcome operator()(const SweepOrder& order) const {
    SweepRequest request = order.request();
    request.execute = [&](const SweepJob& job, Batch rows, const Pulse& pulse,
                          const RowDelivery& deliver) {
      execute_on_threads(job, rows, pulse, [&](const RowNumbers& numbers) {
        tell(numbers);
        deliver(numbers);
      });
    };
    // The bound takes most of the time.
    const std::vector<double> shares = order.bound ? std::vector{0.1, 0.9} : std::vector{1.0};
    const Findings findings = run_study(request, in_stages(progress, shares)).findings;
    return SweepFindings{findings.scores.front().by_error, findings.verdicts.front()};
  }

  OrderOutcome operator()(const TrustOrder& order) const {
    return judge_run(order.script, order.settings, in_stages(progress, {0.05, 0.05, 0.9}));
  }

  OrderOutcome operator()(const RunExport& order) const {
    save_run(order.run, order.folder, false, in_stages(progress, {1}));
    return "Wrote the run to " + order.folder;
  }

  OrderOutcome operator()(const SweepExport& order) const {
    SweepRequest request = order.sweep.request();
    request.execute = [&](const SweepJob& job, Batch rows, const Pulse& /*pulse*/,
                          const RowDelivery& deliver) {
      deliver({order.rows.begin() + static_cast<std::ptrdiff_t>(rows.first * job.numbers_per_row()),
               order.rows.end()});
    };
    Context context = in_stages(progress, {0, 1});
    context.folder = claim_folder(order.folder, identity_of(request), false);
    save(report_of(request, run_study(request, context)), *context.folder);
    return "Wrote the sweep and its report.html to " + order.folder;
  }
};

}  // namespace

SweepRequest SweepOrder::request() const {
  Experiment experiment{.scenes = {scene}, .seeds = {seeds}, .bound = bound, .files = scene.files};
  for (const Checker* checker : checkers) experiment.checkers.push_back({checker});
  return SweepRequest(experiment);
}

Scenario SweepOrder::run_of(const CheckerScore& checker, const Tradeoff& point) const {
  Scenario run = scene.scenario;
  run.manager.rules = {{find_checker(checker.name), point.threshold}};
  run.seed = point.seed;
  return run;
}

Scenario SweepOrder::with_axes_of(const Scenario& other) const {
  Scenario swept = scene.scenario;
  swept.manager.rules = other.manager.rules;
  swept.seed = other.seed;
  return swept;
}

OrderOutcome carry_out(const Order& order, const Progress& progress, const RowDelivery& deliver) {
  return std::visit(WorkByKind{progress, deliver}, order);
}

void save_run(const NamedScenario& run, const std::filesystem::path& folder, bool force,
              Context context) {
  const RunRequest request{run};
  context.folder = claim_folder(folder, identity_of(request), force);
  save(report_of(request, run_study(request, context)), *context.folder);
}

}  // namespace dronetwin
