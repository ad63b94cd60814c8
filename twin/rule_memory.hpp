#pragma once

#include <any>
#include <numeric>
#include <vector>

#include "checkers/checker.hpp"

namespace dronetwin {

/// What one rule keeps from tick to tick: its checker's memory, and the last few distances.
class RuleMemory {
 public:
  std::any& of_checker() { return memory_; }

  /// Takes a distance, and gives the sum of the last `length`, oldest first.
  double add(double distance, Time length) {
    if (length == 1) {
      distances_.clear();
      return distance;
    }
    distances_.push_back(distance);
    if (std::ssize(distances_) > length) {
      distances_.erase(distances_.begin(), distances_.end() - static_cast<std::ptrdiff_t>(length));
    }
    // Added afresh: a running sum would keep the rounding of distances long gone.
    return std::accumulate(distances_.begin(), distances_.end(), 0.0);
  }

  /// Forgets what an update makes void.
  void restart(const Checker& checker) {
    distances_.clear();
    if (checker.recall <= Recall::since_update) memory_.reset();
  }

 private:
  std::any memory_;
  std::vector<double> distances_;
};

}  // namespace dronetwin
