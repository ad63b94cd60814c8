#pragma once

#include "io/text/field.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// A value for one key of the scene format, from a flag or from another document.
struct Edit {
  std::string key;  ///< spelled exactly
  Field value;
  SharedTrace trace{};  ///< A sweep has read the value of `link.trace` once, for all its runs.
};

/// From `KEY=VALUE`.
Edit parse_edit(const Field& assignment);
/// Likewise, with the value left as text.
Edit split_assignment(const Field& assignment);
/// From a mapping of dotted keys to values.
std::vector<Edit> read_edits(const Field& mapping);

/// The scenario with the edits made in order, and checked. `name` is the scene's, for messages.
Scenario edited(const Scenario& scenario, std::span<const Edit> edits, const std::string& name);

}  // namespace dronetwin
