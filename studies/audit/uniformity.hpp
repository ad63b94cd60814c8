#pragma once

#include <vector>

// Tests of whether some values are uniform on (0, 1). There must be at least one.
namespace dronetwin {

struct TestResult {
  double statistic = 0;
  double p = 1;
};

TestResult kolmogorov_smirnov(std::vector<double> values);
TestResult anderson_darling(std::vector<double> values);

}  // namespace dronetwin
