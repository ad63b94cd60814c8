#pragma once

#include <numeric>
#include <vector>

#include "agents/types.hpp"

namespace dronetwin {

/// The last few distances since an update.
class Window {
 public:
  /// Takes a distance, and gives the sum of the last `length`, oldest first.
  double add(double distance, Time length) {
    if (length == 1) {
      clear();
      return distance;
    }
    distances_.push_back(distance);
    if (std::ssize(distances_) > length) {
      distances_.erase(distances_.begin(), distances_.end() - length);
    }
    // Added afresh: a running sum would keep the rounding of distances long gone.
    return std::accumulate(distances_.begin(), distances_.end(), 0.0);
  }
  void clear() { distances_.clear(); }

 private:
  std::vector<double> distances_;
};

}  // namespace dronetwin
