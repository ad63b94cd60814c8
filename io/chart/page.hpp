#pragma once

#include <functional>
#include <map>

#include "io/text/strings.hpp"

namespace dronetwin {

/// A report: one HTML file that needs nothing else. All that it is given is text, not markup.
class Page {
 public:
  using Emphasis = std::function<bool(std::size_t row, std::size_t column)>;

  Page(std::string title, std::string footer)
      : title_(std::move(title)), footer_(std::move(footer)) {}

  void heading(std::string_view text);
  void paragraph(std::string_view text, bool strong = false);
  /// The first row is the header. `strong` counts neither it nor the first column.
  void table(const TableRows& rows, const Emphasis& strong = {});
  /// Each row has a name, a figure, and perhaps what that means.
  void figures_table(const TableRows& rows);
  /// The place of the figure of that file. With a `fold`, it stays hidden until that text is
  /// clicked.
  void figure(std::string file, std::string_view fold = "");

  /// `drawings` has the SVG of each figure, by its file.
  std::string html(const std::map<std::string, std::string>& drawings) const;

 private:
  struct Part {
    std::string html_before;
    std::string file;
  };

  std::string title_;
  std::string footer_;
  std::vector<Part> parts_;
  std::string html_;  ///< after the last figure
};

}  // namespace dronetwin
