#pragma once

#include <array>
#include <variant>

#include "io/files/table.hpp"
#include "twin/metrics.hpp"

namespace dronetwin {

/// One member of `Metrics`, as a JSON key and as a CSV column.
struct MetricColumn {
  std::string_view name;
  std::variant<std::uint64_t Metrics::*, double Metrics::*> member;

  Cell cell(const Metrics& metrics) const {
    return std::visit([&](auto field) { return Cell(metrics.*field); }, member);
  }
  double get(const Metrics& metrics) const {
    return std::visit([&](auto field) { return static_cast<double>(metrics.*field); }, member);
  }
  void set(Metrics& metrics, double value) const {
    std::visit([&]<class T>(T Metrics::*field) { metrics.*field = static_cast<T>(value); }, member);
  }
};

inline constexpr auto kMetricColumns = std::to_array<MetricColumn>({
    {"updates", &Metrics::updates},
    {"deviation", &Metrics::deviation},
    {"forecast_deviation", &Metrics::forecast_deviation},
    {"utility_physical", &Metrics::utility_physical},
    {"utility_digital", &Metrics::utility_digital},
    {"bytes_compared", &Metrics::bytes_compared},
    {"bytes_sent", &Metrics::bytes_sent},
});

/// In a table these stand at the end, with `latency` after them.
inline constexpr auto kAgeColumns = std::to_array<MetricColumn>({
    {"age", &Metrics::age},
    {"peak_age", &Metrics::peak_age},
    {"aoii", &Metrics::aoii},
});

}  // namespace dronetwin
