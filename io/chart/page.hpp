#pragma once

#include <functional>

#include "io/chart/chart.hpp"
#include "io/files/output_folder.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {

/// A report: one HTML file that needs nothing else. All that it is given is text, not markup.
class Page {
 public:
  using Emphasis = std::function<bool(std::size_t row, std::size_t column)>;

  explicit Page(std::string title) : title_(std::move(title)) {}

  void heading(std::string_view text);
  void paragraph(std::string_view text);
  /// The first row is the header. `strong` counts neither it nor the first column.
  void table(const TableRows& rows, const Emphasis& strong = {});
  /// It is also written to `file`. With a `fold`, it stays hidden until that text is clicked.
  void figure(std::string file, Figure figure, std::string_view fold = "");

  /// Adds report.html and the figures.
  void write(OutputFolder& folder) const;

 private:
  struct Part {
    std::string html_before;
    std::string file;
    Figure figure;
  };

  std::string title_;
  std::vector<Part> parts_;
  std::string html_;  ///< after the last figure
};

}  // namespace dronetwin
