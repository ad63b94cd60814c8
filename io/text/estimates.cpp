#include "io/text/estimates.hpp"

#include <fmt/core.h>

namespace dronetwin {

std::string with_margin(const Estimate& estimate, bool with_sign) {
  const std::optional<double> margin = estimate.ci95();
  return fmt::format("{}{:.4f}{}", with_sign && estimate.mean() >= 0 ? "+" : "", estimate.mean(),
                     margin ? fmt::format(" ± {:.4f}", *margin) : "");
}

std::string marked_difference(const Estimate& difference) {
  return with_margin(difference, true) + (difference.clear_of_zero() ? " *" : "  ");
}

}  // namespace dronetwin
