#pragma once

#include <concepts>
#include <span>
#include <string>
#include <string_view>

namespace dronetwin {

/// Builds one line of CSV. Numbers read back to the same bits, and text stays text.
class CsvRow {
 public:
  CsvRow& operator<<(std::string_view text);
  CsvRow& operator<<(double number);
  CsvRow& operator<<(std::integral auto number) { return plain(std::to_string(number)); }
  CsvRow& operator<<(std::span<const std::string> cells);
  CsvRow& blank() { return plain(""); }

  /// Each cell with a comma after it.
  const std::string& so_far() const { return line_; }
  /// The line with its end. The row starts anew.
  std::string take();

 private:
  CsvRow& plain(std::string_view cell);

  std::string line_;
};

}  // namespace dronetwin
