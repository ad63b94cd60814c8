#include "studies/sweep/shared_runs.hpp"

#include <algorithm>
#include <utility>

#include "sim/step.hpp"
#include "twin/lockstep.hpp"
#include "twin/update.hpp"

namespace dronetwin {
namespace {

constexpr Time kTicksPerPulse = 128;

/// Many runs at once. They share the physical world, and those that were last updated at the same
/// time share a twin. A run that is updated moves to the twin that is born in that tick.
class SharedRuns {
 public:
  SharedRuns(const Scenario& scenario, std::span<const Rule> rules)
      : scenario_(scenario),
        physical_world_(physical_world(scenario)),
        digital_world_(digital_world(scenario)),
        physical_(initial_state(physical_world_, scenario.scene, scenario.threats.heading_bias)),
        tallies_(rules.size()) {
    for (std::size_t run = 0; run < rules.size(); ++run) {
      if (ladders_.empty() || !ladders_.back().continues_with(rules[run]))
        ladders_.push_back({rules[run].checker, run});
      Ladder& ladder = ladders_.back();
      ladder.moving |= bit(ladder.thresholds.size());
      ladder.thresholds.push_back(rules[run].limit());
    }
    give_moving_runs_a_twin();
  }

  void run_until(Time ticks) {
    while (ticks_ < ticks) tick();
  }

  std::vector<Metrics> finish() {
    std::vector<Metrics> metrics(tallies_.size());
    for (const auto& twin : std::span(twins_).first(alive_)) {
      for (std::size_t i = 0; i < ladders_.size(); ++i) {
        for_each_bit(std::array{twin->riders[i]}, [&](Index rung) {
          Tally& tally = tallies_[ladders_[i].first_run + rung];
          settle(*twin, tally);
          tally.ticks = ticks_;
          tally.covered_physical = covered_physical_;
          tally.bytes_compared = ladders_[i].bytes_compared;
          metrics[ladders_[i].first_run + rung] = tally.metrics(full_coverage(physical_));
        });
      }
    }
    return metrics;
  }

 private:
  /// Up to 64 runs of one checker, a bit each, by rising threshold.
  struct Ladder {
    const Checker* checker = nullptr;
    std::size_t first_run = 0;
    std::vector<double> thresholds{};
    Word moving = 0;  ///< the runs that this tick updates
    std::uint64_t bytes_compared = 0;

    bool continues_with(const Rule& rule) const {
      return rule.checker == checker && rule.limit() >= thresholds.back() &&
             thresholds.size() < kWordBits;
    }
  };
  struct Twin {
    State state;
    Time born = 0;
    std::uint64_t gap = 0;  ///< summed since then, like the next
    std::uint64_t covered = 0;
    std::vector<Word> riders;  ///< for each ladder, the runs whose twin this is
    std::vector<Gauge> gauges;
  };

  void tick() {
    ++ticks_;
    step(physical_world_, physical_);
    covered_physical_ += coverage(physical_);
    update_bytes_ = update_bytes(physical_world_, physical_, scenario_.manager.update);
    deciding_ = ticks_ % scenario_.manager.interval == 0;
    for (Ladder& ladder : ladders_)
      ladder.bytes_compared += ladder.checker->bytes(physical_world_, physical_);
    for (std::size_t i = 0; i < alive_;) {
      if (advance(*twins_[i])) {
        ++i;
      } else {
        std::swap(twins_[i], twins_[--alive_]);
      }
    }
    if (std::ranges::any_of(ladders_, &Ladder::moving)) give_moving_runs_a_twin();
  }

  static void settle(const Twin& twin, Tally& tally) {
    tally.gap += twin.gap;
    tally.forecast_gap += twin.gap;
    tally.covered_digital += twin.covered;
  }

  /// False if no run is left on the twin.
  bool advance(Twin& twin) {
    step(digital_world_, twin.state);
    const Coverage gap = coverage_gap(physical_, twin.state);
    twin.gap += gap;
    twin.covered += coverage(twin.state);

    const Forecast forecast(twin.state);
    Word staying = 0;
    for (std::size_t i = 0; i < ladders_.size(); ++i) {
      Word& riders = twin.riders[i];
      if (riders == 0) continue;
      Ladder& ladder = ladders_[i];
      const Comparison now{physical_world_, physical_,          twin.state,
                           forecast,        ticks_ - twin.born, twin.gauges[i].memory()};
      const double sum =
          twin.gauges[i].add(ladder.checker->distance(now), scenario_.manager.window);
      for (; deciding_ && riders != 0 && sum > ladder.thresholds[lowest_bit(riders)];
           riders &= riders - 1) {
        ladder.moving |= bit(lowest_bit(riders));
        Tally& tally = tallies_[ladder.first_run + lowest_bit(riders)];
        settle(twin, tally);
        tally.gap -= gap;  // an updated tick scores 0
        tally.bytes_sent += update_bytes_;
        ++tally.updates;
      }
      staying |= riders;
    }
    return staying != 0;
  }

  void give_moving_runs_a_twin() {
    if (alive_ == twins_.size()) twins_.push_back(std::make_unique<Twin>());
    Twin& twin = *twins_[alive_++];
    // The first state has the scene's pheromones, whatever the strategy.
    load_state(physical_, UpdateStrategy::all, twin.state);
    if (ticks_ > 0 && scenario_.manager.update == UpdateStrategy::clear)
      twin.state.pheromones.clear();
    reduce_to_report(digital_world_, scenario_.threats, scenario_.seed, twin.state);
    twin.born = ticks_;
    twin.gap = twin.covered = 0;
    twin.riders.resize(ladders_.size());
    twin.gauges.resize(ladders_.size());
    for (std::size_t i = 0; i < ladders_.size(); ++i) {
      twin.riders[i] = std::exchange(ladders_[i].moving, 0);
      twin.gauges[i].restart(*ladders_[i].checker);
    }
  }

  const Scenario& scenario_;
  World physical_world_;
  World digital_world_;
  State physical_;
  std::vector<Ladder> ladders_;
  std::vector<Tally> tallies_;
  std::vector<std::unique_ptr<Twin>> twins_;  ///< those beyond `alive_` are kept for their memory
  std::size_t alive_ = 0;
  Time ticks_ = 0;
  bool deciding_ = false;
  std::uint64_t covered_physical_ = 0;
  std::uint64_t update_bytes_ = 0;
};

/// Ticks `worlds` to the end in stretches, with a pulse after each.
template <class Worlds>
void run_with_pulses(Worlds& worlds, Time steps, std::size_t runs, const Pulse& pulse) {
  for (Time done = 0; done < steps; done += kTicksPerPulse) {
    const Time stretch = std::min(kTicksPerPulse, steps - done);
    worlds.run_until(done + stretch);
    pulse(static_cast<double>(runs * stretch) / static_cast<double>(steps));
  }
}

}  // namespace

// Only the threats and settings of the manager that are named here are known to be harmless. Any
// other, a new one too, must have its default. The model is the step's concern, which is shared.
bool update_forgets_the_past(const Scenario& scenario) {
  const Threats& threats = scenario.threats;
  const ManagerSettings& manager = scenario.manager;
  return scenario == Scenario{.scene = scenario.scene,
                              .threats = {.heading_bias = threats.heading_bias,
                                          .position_error = threats.position_error,
                                          .agent_noise = threats.agent_noise,
                                          .hidden = threats.hidden,
                                          .sensor_noise = threats.sensor_noise,
                                          .walk_noise = threats.walk_noise},
                              .manager = {.rules = manager.rules,
                                          .interval = manager.interval,
                                          .window = manager.window,
                                          .update = manager.update == UpdateStrategy::clear
                                                        ? UpdateStrategy::clear
                                                        : UpdateStrategy::all},
                              .steps = scenario.steps,
                              .seed = scenario.seed};
}

std::vector<Metrics> run_each_rule(const Scenario& scenario, std::span<const Rule> rules,
                                   const Pulse& pulse) {
  const bool forgets = update_forgets_the_past(scenario);
  const auto can_share = [&](const Rule& rule) {
    return forgets && rule.checker->recall != Recall::whole_run;
  };
  std::vector<Rule> sharing;
  std::ranges::copy_if(rules, std::back_inserter(sharing), can_share);
  std::vector<Metrics> shared;
  if (!sharing.empty()) {
    SharedRuns runs(scenario, sharing);
    run_with_pulses(runs, scenario.steps, sharing.size(), pulse);
    shared = runs.finish();
  }

  const auto run_alone = [&](const Rule& rule) {
    Scenario alone = scenario;
    alone.manager.rules = {rule};
    Lockstep worlds(alone);
    run_with_pulses(worlds, scenario.steps, 1, pulse);
    return worlds.metrics();
  };
  std::vector<Metrics> metrics;
  auto next_shared = shared.begin();
  for (const Rule& rule : rules)
    metrics.push_back(can_share(rule) ? *next_shared++ : run_alone(rule));
  return metrics;
}

}  // namespace dronetwin
