#include "studies/audit/audit.hpp"

#include <algorithm>
#include <boost/math/special_functions/erf.hpp>
#include <numbers>

#include "studies/estimate.hpp"
#include "studies/replication.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin {
namespace {

double rank_of(const Decision& decision, RankKind kind, double uniform) {
  const auto n = static_cast<double>(decision.replications);
  if (kind == RankKind::plain) return static_cast<double>(decision.below + decision.ties) / n;
  return (static_cast<double>(decision.below) + uniform * static_cast<double>(decision.ties + 1)) /
         (n + 1);
}

/// By the mean and the variance of the ranks' normal scores, which are 0 and 1 for a twin that is
/// right.
std::vector<std::string_view> ways_of_erring(std::span<const double> ranks) {
  constexpr double kClear = 1.96;
  Estimate scores;
  for (const double rank : ranks)
    scores.add(-std::numbers::sqrt2 * boost::math::erfc_inv(2 * rank));
  const auto count = static_cast<double>(ranks.size());
  const double shift = scores.mean() * std::sqrt(count);
  // Wilson and Hilferty's cube root makes a sample variance nearly normal.
  const double unit = 2 / (9 * std::max(1.0, count - 1));
  const double spread =
      count < 2
          ? 0
          : (std::cbrt(std::pow(scores.standard_deviation(), 2)) - 1 + unit) / std::sqrt(unit);
  const double enough = std::min(kClear, std::max(std::abs(shift), std::abs(spread)));
  std::vector<std::string_view> ways;
  if (std::abs(shift) >= enough) ways.emplace_back(shift > 0 ? "too low" : "too high");
  // Ranks that crowd at one end are close together, whatever the twin's spread.
  if (std::abs(spread) >= enough && (spread > 0 || std::abs(scores.mean()) < 1))
    ways.emplace_back(spread > 0 ? "too sure" : "too vague");
  if (ways.empty()) ways.emplace_back(shift > 0 ? "too low" : "too high");
  return ways;
}

void slide_window(const std::vector<double>& ranks, const AuditSettings& settings, Audit& audit) {
  const std::size_t stride = std::max<std::size_t>(1, settings.window / 5);
  for (std::size_t last = settings.window;
       settings.window < ranks.size() && last < ranks.size() + stride; last += stride) {
    const std::size_t end = std::min(last, ranks.size());
    const auto window = std::span(ranks).subspan(end - settings.window, settings.window);
    audit.windows.push_back(
        {end - settings.window + 1, end, anderson_darling({window.begin(), window.end()}).p});
  }
  audit.window_alpha =
      settings.alpha / static_cast<double>(std::max<std::size_t>(1, audit.windows.size()));
  const auto alarm = std::ranges::find_if(
      audit.windows, [&](const Audit::Stretch& window) { return window.p < audit.window_alpha; });
  if (alarm != audit.windows.end()) audit.first_alarm = *alarm;
}

}  // namespace

Decision place_among(double observed, std::span<const double> simulated) {
  Decision decision{.observed = observed, .replications = simulated.size()};
  for (const double value : simulated) {
    decision.simulated_mean += value / static_cast<double>(simulated.size());
    decision.below += value < observed ? 1 : 0;
    decision.ties += value == observed ? 1 : 0;
  }
  return decision;
}

Audit audit_decisions(std::span<const Decision> decisions, const AuditSettings& settings) {
  Audit audit{.ranks = {},
              .chart_limit = settings.alpha / 2 / static_cast<double>(decisions.size())};
  // A plain rank of 0 or 1 makes the Anderson-Darling statistic infinite, as in the paper. For the
  // window and the direction it is moved in by half a replication.
  std::vector<double> inner;
  const Draws draws(settings.seed, Purpose::rank, 0);
  for (const Decision& decision : decisions) {
    const double rank = audit.ranks.emplace_back(
        rank_of(decision, settings.rank, draws.uniform(std::ssize(inner))));
    const double margin =
        settings.rank == RankKind::plain ? 0.5 / static_cast<double>(decision.replications) : 1e-15;
    inner.push_back(std::clamp(rank, margin, 1 - margin));
    if (rank < audit.chart_limit || rank > 1 - audit.chart_limit)
      audit.outside.push_back(inner.size());
  }
  audit.ks = kolmogorov_smirnov(audit.ranks);
  audit.ad = anderson_darling(settings.rank == RankKind::plain ? audit.ranks : inner);
  audit.misaligned = audit.ad.p < settings.alpha;
  slide_window(inner, settings, audit);
  if (audit.misaligned || audit.first_alarm)
    audit.errs =
        ways_of_erring(std::span(inner).subspan(audit.misaligned ? 0 : audit.first_alarm->first - 1,
                                                audit.misaligned ? inner.size() : settings.window));
  return audit;
}

DroneAudit DroneAudit::within(std::optional<Time> steps, std::optional<Time> horizon) {
  DroneAudit plan;
  plan.horizon =
      horizon.value_or(steps ? std::clamp<Time>(*steps / 20, 1, plan.horizon) : plan.horizon);
  if (steps)
    plan.decisions = std::clamp<std::size_t>(as_size(*steps / plan.horizon), 1, plan.decisions);
  return plan;
}

std::vector<Decision> drone_decisions(const Scenario& scenario, const DroneAudit& plan,
                                      const Progress& progress) {
  const Pulse pulse = pulse_for(progress, static_cast<double>(plan.decisions * plan.replications));
  // Its replications are an ensemble already.
  const TwinKind* kind = scenario.manager.twin;
  Lockstep worlds(running_free(scenario, kind->has_members() ? kind->first_member : kind));
  std::vector<double> simulated(plan.replications);
  std::vector<Decision> decisions;
  while (decisions.size() < plan.decisions) {
    for_each_in_parallel(simulated.size(), [&](std::size_t replication) {
      World world = worlds.told_world();
      world.seeds.walk = world.seeds.choices =
          replication_seed(scenario.seed, worlds.physical().time, replication);
      const Threats& threats = worlds.scenario().threats;
      Bulletin bulletin;
      bulletin.compose(worlds.driver().setup().first_format(), world, threats.seen_only,
                       [&](State& contents) {
                         distort(world, threats, world.seeds.walk, contents = worlds.physical());
                       });
      Twin twin = worlds.twin();
      twin.receive(world, bulletin, bulletin.fullest());
      if (const auto range = twin.range_fit.range()) world.set_range(*range);
      simulated[replication] =
          kind->simulates ? mean_utility_ahead(world, std::move(twin.state), plan.horizon)
                          : mean_utility(coverage(twin.state), 1, full_coverage(twin.state));
      pulse(1);
    });
    worlds.update_now();  // so that a twin that learns has seen every decision so far
    std::uint64_t covered = 0;
    for (Time tick = 0; tick < plan.horizon; ++tick) {
      worlds.tick();
      covered += coverage(worlds.physical());
    }
    decisions.push_back(place_among(
        mean_utility(covered, plan.horizon, full_coverage(worlds.physical())), simulated));
  }
  return decisions;
}

}  // namespace dronetwin
