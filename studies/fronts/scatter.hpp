#pragma once

#include <optional>
#include <vector>

namespace dronetwin {

/// How much a figure would change with other runs, where the runs fall into independent parts.
struct Scatter {
  struct Part {
    std::size_t id = 0;
    double degrees = 0;  ///< These are the degrees of freedom of its variance.
    /// Each group of the part's seeds shifts the figure. The squares add up to its variance.
    std::vector<double> shifts{};

    bool operator==(const Part&) const = default;
  };

  std::vector<Part> parts{};  ///< They are in the order of their ids.
  bool is_known = false;      ///< A single run does not show its noise.

  /// Makes this the scatter of the figure plus `times` another.
  void add(const Scatter& other, double times = 1);
  double variance() const;
  /// Gives half the width of the 95% interval, with the degrees of Welch and Satterthwaite.
  std::optional<double> ci95() const;

  bool operator==(const Scatter&) const = default;
};

}  // namespace dronetwin
