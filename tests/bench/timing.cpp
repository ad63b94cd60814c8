#include "bench/timing.hpp"

#include <malloc.h>

#include <fstream>

#include "support/sandbox.hpp"

namespace dronetwin::test {

double peak_megabytes() {
  const std::string status = read_file("/proc/self/status");
  return std::stod(status.substr(status.find("VmHWM:") + 6)) * 1024 / 1e6;
}

void reset_peak_memory() {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";
}

}  // namespace dronetwin::test
