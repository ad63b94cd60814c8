#pragma once

#include <optional>
#include <string>

namespace dronetwin {

/// YAML that was pasted from a web page has no-break spaces where its parser wants blanks. This
/// turns them all into blanks, and gives them back to the quoted strings that had them.
class NoBreakSpaces {
 public:
  void blank_out(std::string& yaml);
  /// Reads the quoted string of the node at `start` in the blanked text again, if it lost any.
  std::optional<std::string> restored(std::size_t start) const;

 private:
  /// This is the blanked text with a mark in place of each of those blanks, or empty if it has
  /// none.
  std::string marked_;
};

}  // namespace dronetwin
