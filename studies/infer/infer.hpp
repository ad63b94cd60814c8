#pragma once

#include <string_view>

#include "studies/infer/objective.hpp"
#include "studies/infer/policy.hpp"
#include "studies/infer/trace_distance.hpp"

// Inferring a simulator's timing from a trace, after David and Syriani.
namespace dronetwin {

enum class InferenceMethod { search, ppo };
inline constexpr std::array<std::string_view, 2> kMethodNames{"search", "ppo"};

struct InferenceSettings {
  InferenceMethod method = InferenceMethod::search;
  std::uint64_t seed = 1;
  std::uint64_t most_evaluations = 1'000'000;
  bool whole_numbers = false;
  PpoSettings ppo{};
  std::optional<Policy> policy{};   ///< to start from
  std::optional<LogStart> start{};  ///< without it, the plainest that fits
  bool counts_from_zero = true;     ///< else time 0 means nothing, and a fixed start is not tried
};

struct Inference {
  Candidate values;
  double distance = 0;
  std::uint64_t evaluations = 0;
  std::vector<Vec2> best_so_far{};    ///< distances by evaluations
  std::vector<Vec2> episode_gains{};  ///< see `minimise_by_ppo`
  std::optional<Policy> policy{};
  std::vector<std::size_t> undetermined{};  ///< unknowns with other values that fit as well
  LogStart start = LogStart::fixed;
  Agreement agreement{};
  std::vector<std::size_t> resting_on_start{};  ///< determined only if the start is fixed
  std::uint64_t evaluations_in_all = 0;         ///< with those of the fits that were set aside
  bool cut_short = false;                       ///< by the limit on evaluations
  bool search_is_closer = false;                ///< than PPO, and by much
};

/// Whether the model at its slowest gets to the first event within that many transitions.
bool is_within_reach(const devs::CoupledModel& model, std::span<const ObservedEvents> observed,
                     std::size_t most_transitions);

/// Each kind of event needs at least one time, in rising order.
Inference infer(const devs::CoupledModel& model, std::span<const ObservedEvents> observed,
                const InferenceSettings& settings, const Progress& progress);

}  // namespace dronetwin
