#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/text/input_error.hpp"

namespace dronetwin {

/// Which columns of a table hold what. Those that are not named are found by their names and
/// their values.
struct TrackColumns {
  std::optional<std::string> id{};
  std::optional<std::string> time{};
  std::optional<std::string> x{};  ///< This is the longitude, if positions are in `degrees`.
  std::optional<std::string> y{};
  bool degrees = false;
  std::optional<double> units_per_degree{};
};

/// The columns that were taken, and those that a dialog can offer in their place.
struct ColumnChoice {
  std::vector<std::string> header{};  ///< This is empty for XML, which leaves no choice.
  TrackColumns found{};
};

/// A table whose columns must be named, with those that were found so far.
class ColumnsNeeded : public InputError {
 public:
  ColumnsNeeded(const InputError& error, ColumnChoice so_far)
      : InputError(error), choice(std::move(so_far)) {}

  ColumnChoice choice;
};

}  // namespace dronetwin
