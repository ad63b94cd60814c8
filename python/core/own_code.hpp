#pragma once

#include <map>
#include <optional>
#include <string>

#include "studies/sweep/experiment.hpp"

// Finds out which of a user's Python functions some work calls.
namespace dronetwin {

/// What a user's function is registered with that decides its results. Without it, nothing is
/// known.
using Version = std::optional<std::string>;

/// Each gives null unless the function is written in Python.
const Version* python_version(const Checker& checker);
const Version* python_version(const Measure& measure);
const Version* python_version(const Behaviour& behaviour);

class OwnCode {
 public:
  /// Lists what a run calls from the start, or after a change on the way.
  explicit OwnCode(const Scenario& scenario) { add(scenario); }
  explicit OwnCode(const Experiment& experiment);

  bool any() const { return !versions_.empty(); }
  /// Gives a line for each function, or nothing if one has no version.
  std::optional<std::string> versions() const;

 private:
  void add(const Scenario& scenario);
  void add(std::string_view kind, const auto* function);
  void add_named(std::string_view name);

  std::map<std::string, Version> versions_;
};

}  // namespace dronetwin
