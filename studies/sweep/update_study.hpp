#pragma once

#include "studies/parallel.hpp"
#include "twin/lockstep.hpp"

// The paper's §6.4: does it matter what an update does with the pheromones?
namespace dronetwin {

struct UpdateStudy {
  std::uint64_t starts = 30;
  Time latest_start = 900;  ///< in ticks after the scene's time
  Time apart = 50;          ///< ticks from the start to the update
  Time scored = 50;         ///< ticks after it
  Time example_start = 269;

  /// In rising order, and the same for every seed.
  std::vector<Time> start_ticks() const;
};

inline constexpr std::size_t kStrategyCount = kUpdateStrategyNames.size();

/// Tries each strategy from start after start, along one physical run.
class UpdateTrials {
 public:
  /// Sees each scored tick under each strategy.
  using Observer = std::function<void(UpdateStrategy, const Tick&)>;

  UpdateTrials(const UpdateStudy& study, const Scenario& scenario, Pulse pulse);

  /// The deviation under each strategy. Starts must not fall from call to call.
  std::array<double, kStrategyCount> from(Time start, const Observer& observe = {});

 private:
  static Lockstep updated(Lockstep worlds, UpdateStrategy strategy);
  void tick_until(Time ticks, Lockstep& worlds) const;

  UpdateStudy study_;
  Lockstep unattended_;
  Pulse pulse_;
};

}  // namespace dronetwin
