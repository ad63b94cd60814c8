#pragma once

#include <chrono>

namespace dronetwin::test {

template <class Work>
double seconds_for(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The most memory that the process has held since `reset_peak_memory`.
double peak_megabytes();
void reset_peak_memory();

}  // namespace dronetwin::test
