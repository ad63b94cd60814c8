#pragma once

#include "twin/lockstep.hpp"

namespace dronetwin {

/// One tick of a run, or a stretch of them.
struct Sample {
  Time time = 0;  ///< of its last tick
  Time ticks = 1;
  double utility_physical = 0;  ///< the mean, like the next
  double utility_digital = 0;
  std::vector<double> distances{};  ///< for each rule, the largest sum that met its threshold
  bool updated = false;
  std::uint64_t updates_so_far = 0;

  bool operator==(const Sample&) const = default;
};

Sample sample_of(const Lockstep& worlds, const Tick& tick);

/// A run of any length in bounded memory: when it is full, neighbouring samples are merged.
class History {
 public:
  static constexpr std::size_t kMostSamples = 1024;

  void add(const Sample& sample);
  const std::vector<Sample>& samples() const { return samples_; }

 private:
  std::vector<Sample> samples_;
  Time ticks_per_sample_ = 1;
};

}  // namespace dronetwin
