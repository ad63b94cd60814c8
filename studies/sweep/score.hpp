#pragma once

#include "studies/estimate.hpp"
#include "studies/sweep/front.hpp"
#include "studies/sweep/plan.hpp"

namespace dronetwin {

/// The two deviations, as places in the arrays below.
enum Measure : std::size_t { kDeviation, kForecast };
inline constexpr std::array kMeasures{kDeviation, kForecast};
inline constexpr std::array<std::string_view, 2> kMeasureNames{"deviation", "forecast_deviation"};

/// One threshold's means over the seeds.
struct ThresholdMean {
  double threshold = 0;
  double updates = 0;
  std::array<double, 2> deviation{};
  double bytes_compared = 0;
  double bytes_sent = 0;
  std::array<Estimate, 2> by_seed{};  ///< of the two deviations

  double bytes_total() const { return bytes_compared + bytes_sent; }
};

/// The two things that a setting costs, as places in the arrays below.
enum Cost : std::size_t { kUpdates, kBytes };
inline constexpr std::array kCosts{kUpdates, kBytes};

/// How a checker did by one of the deviations.
struct Standing {
  Front front;  ///< of all seeds together
  double hypervolume = 0;
  Estimate seed_hypervolume;
  std::vector<Estimate> lead;    ///< in hypervolume over each checker, paired by seed
  std::vector<Tradeoff> sample;  ///< some of its runs, few enough to draw
  /// The fewest updates that keep this deviation within a tenth of the free one.
  std::optional<ThresholdMean> at_10pct;
};

/// Of a checker, or of the bound, whose "thresholds" are numbers of updates.
struct CheckerScore {
  std::string_view name;
  std::vector<ThresholdMean> means{};
  std::array<Standing, 2> by{};
  Front bytes_front{};  ///< by the deviation, with the bytes on the link in place of the updates
  std::optional<ThresholdMean> fewest_bytes{};  ///< within a tenth of the free deviation
  std::optional<ThresholdMean> forecast_at_20pct{};
  /// What its cheapest setting by each cost came to on each of the first seeds.
  std::array<std::vector<double>, 2> seed_costs{};

  const std::optional<ThresholdMean>& cheapest(Cost cost) const {
    return cost == kUpdates ? by[kDeviation].at_10pct : fewest_bytes;
  }

  bool is_bound() const { return name == kBoundName; }
};

struct ScenarioScore {
  Reference reference;
  std::vector<CheckerScore> checkers{};  ///< the bound comes last
};

/// Gives the results of a sweep's runs, one after the other.
using ResultReader = std::function<SweptRun()>;

/// Reads the runs of one scenario from each of two readers: the first gives the free deviation, by
/// which the second's are judged. Memory does not grow with the seeds.
ScenarioScore score_scenario(const Plan& plan, std::uint64_t scenario, const ResultReader& ahead,
                             const ResultReader& behind);

/// Reads the scenario's runs once more, for the `seed_costs` of its checkers.
void add_seed_costs(const Plan& plan, const ResultReader& again, ScenarioScore& score);

/// The pulse counts seeds.
CheckerScore score_bound(const Scenario& scenario, const SeedAxis& seeds,
                         const Reference& reference, const Pulse& pulse);

struct Budget {
  std::optional<double> deviation{};
  std::optional<double> updates{};
  std::optional<double> bytes{};

  bool given() const { return deviation || updates || bytes; }
  /// Within a budget of deviation, fewer updates are better. Otherwise less deviation is.
  bool prefers(const ThresholdMean& one, const ThresholdMean& other,
               Measure measure = kDeviation) const;
  std::optional<ThresholdMean> best(std::span<const ThresholdMean> means,
                                    Measure measure = kDeviation) const;
  /// The checker with the best setting; null if none is within the budget.
  const CheckerScore* winner(const ScenarioScore& score) const;
};

}  // namespace dronetwin
