#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>

#include "studies/audit/uniformity.hpp"
#include "studies/parallel.hpp"
#include "twin/scenario.hpp"

// Rhodes-Leader and Nelson's audit: if a twin is right, what was observed ranks anywhere among its
// simulations with equal chance.
namespace dronetwin {

/// Where one observed outcome lies among its simulated ones.
struct Decision {
  double observed = 0;
  double simulated_mean = 0;
  std::size_t below = 0;
  std::size_t ties = 0;
  std::size_t replications = 0;
};

Decision place_among(double observed, std::span<const double> simulated);

enum class RankKind { randomised, plain };
inline constexpr std::array<std::string_view, 2> kRankNames{"randomised", "plain"};

struct AuditSettings {
  double alpha = 0.05;
  RankKind rank = RankKind::randomised;
  std::size_t window = 25;  ///< decisions; it is not used unless there are more
  std::uint64_t seed = 1;
};

struct Audit {
  /// A stretch of decisions, counted from 1, with its Anderson-Darling p.
  struct Stretch {
    std::size_t first = 0;
    std::size_t last = 0;
    double p = 1;
  };

  std::vector<double> ranks;
  TestResult ks{};
  TestResult ad{};
  double chart_limit = 0;              ///< from either end
  std::vector<std::size_t> outside{};  ///< decisions beyond it, from 1
  std::vector<Stretch> windows{};
  double window_alpha = 0;  ///< shared out among the windows
  std::optional<Stretch> first_alarm{};
  bool misaligned = false;
  /// Of "too high", "too low", "too sure" and "too vague". Empty unless a test finds fault.
  std::vector<std::string_view> errs{};
};

Audit audit_decisions(std::span<const Decision> decisions, const AuditSettings& settings);

struct DroneAudit {
  std::size_t decisions = 100;
  std::size_t replications = 199;
  Time horizon = 20;

  /// The usual plan, cut to the steps of a recording. A `horizon` that is given stays.
  static DroneAudit within(std::optional<Time> steps, std::optional<Time> horizon = {});
};

/// Every `horizon` ticks: updates many twins, each with draws of its own, and places the physical
/// world's mean utility over the next ticks among theirs.
std::vector<Decision> drone_decisions(const Scenario& scenario, const DroneAudit& plan,
                                      const Progress& progress);

}  // namespace dronetwin
