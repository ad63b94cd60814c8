#include "base/memory_limit.hpp"

#include <sys/resource.h>

#include <algorithm>

namespace dronetwin {

double memory_limit() {
  rlimit cap{RLIM_INFINITY, RLIM_INFINITY};
  ::getrlimit(RLIMIT_AS, &cap);
  return std::min(4e9, static_cast<double>(cap.rlim_cur) / 2);
}

}  // namespace dronetwin
