#pragma once

#include "twin/lockstep.hpp"

namespace dronetwin {

/// In degrees, as means over the objects. A bounce mirrors a bias, so these are of its size.
struct BiasEstimate {
  double truth = 0;
  double estimate = 0;
  double error = 0;

  bool operator==(const BiasEstimate&) const = default;
};

BiasEstimate bias_estimate(const Lockstep& worlds);

/// One tick of a run, or a stretch of them.
struct Sample {
  Time time = 0;  ///< of its last tick
  Time ticks = 1;
  double utility_physical = 0;  ///< the mean, like the next
  double utility_digital = 0;
  double band_low = 0;
  double band_high = 0;
  std::vector<double> distances{};   ///< for each rule, the largest sum that met its threshold
  std::vector<double> thresholds{};  ///< for each rule, the one that holds from here on
  bool updated = false;
  std::uint64_t updates_so_far = 0;
  std::optional<BiasEstimate> bias{};  ///< of a twin that learns
  std::optional<TargetAccount> account{};
  Time age = 0;            ///< This is the largest age of information.
  Time ticks_out = 0;      ///< The link was out in so many of its ticks,
  Time ticks_stalled = 0;  ///< and had no capacity in so many.
  bool lost_update = false;

  void forget_distances() {
    distances.clear();
    thresholds.clear();
  }
  bool operator==(const Sample&) const = default;
};

Sample sample_of(const Lockstep& worlds, const Tick& tick);

/// A run of any length in bounded memory: when it is full, neighbouring samples are merged.
class History {
 public:
  static constexpr std::size_t kMostSamples = 1024;

  void add(const Sample& sample);
  void forget_distances();
  const std::vector<Sample>& samples() const { return samples_; }

 private:
  std::vector<Sample> samples_;
  Time ticks_per_sample_ = 1;
};

}  // namespace dronetwin
