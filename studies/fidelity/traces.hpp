#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

// Fidelity by trace alignment, after Muñoz, Wimmer, Troya and Vallecillo.
namespace dronetwin {

inline constexpr std::size_t kMostTraceRows = 200'000;

/// One quantity in both traces.
struct TraceColumn {
  struct Range {
    double low = 0;
    double high = 0;
  };

  std::string name;
  std::vector<double> physical{};
  std::vector<double> digital{};
  /// The maximum acceptable distance. Values that must be equal are whole numbers, with the
  /// default.
  double mad = 0.5;
  bool exact = false;
  std::optional<Range> low_complexity{};
  std::vector<std::string> physical_texts{};  ///< of an exact column: its values as written
  std::vector<std::string> digital_texts{};
  double rounding = 0;  ///< the most by which reading its values may have changed a difference

  /// No match from this difference on. It is a hair below the MAD, since 20.1 - 20 may round to
  /// less than 0.1.
  double limit() const { return mad - std::min(rounding, 1e-3 * mad); }
  bool is_low(double value) const {
    return low_complexity && value > low_complexity->low && value < low_complexity->high;
  }
};

/// Two traces of at least one row and one column, and how to score their alignment.
struct TracePair {
  std::vector<TraceColumn> columns;
  double low_weight = 0.005;
  double gap_open = 1;
  double gap_extend = 0.1;

  std::size_t physical_rows() const { return columns.front().physical.size(); }
  std::size_t digital_rows() const { return columns.front().digital.size(); }
  double gap_cost(std::size_t length) const {
    return length == 0 ? 0 : gap_open + static_cast<double>(length) * gap_extend;
  }

  /// From 0 to 1; nothing if some column differs by its MAD or more.
  std::optional<double> similarity(std::size_t physical, std::size_t digital) const {
    double sum = 0;
    for (const TraceColumn& column : columns) {
      const double a = column.physical[physical];
      const double b = column.digital[digital];
      const double difference = a > b ? a - b : b - a;
      if (difference >= column.limit()) return std::nullopt;
      const int lows = static_cast<int>(column.is_low(a)) + static_cast<int>(column.is_low(b));
      sum += (1 - difference * (1 / column.mad)) * (lows == 0 ? 1 : low_weight / lows);
    }
    return sum * (1 / static_cast<double>(columns.size()));
  }
};

}  // namespace dronetwin
