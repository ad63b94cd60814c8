#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "base/heartbeat.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {

using Cells = std::vector<std::string_view>;

inline constexpr std::size_t kMostColumns = 1'000'000;

/// True for a row such as `# the end`, in a file whose comments start with `mark`.
inline bool is_comment(const Cells& row, char mark) {
  return row.front().starts_with(mark) && (row.front().size() == 1 || row.front()[1] == ' ');
}

/// Splits text into rows. It takes the quotes out of a cell in place.
class RowSplitter {
 public:
  RowSplitter(std::string& text, std::size_t start, char separator)
      : text_(text),
        at_(start),
        separator_(separator),
        next_line_(1 + static_cast<int>(
                           std::ranges::count(std::string_view(text).substr(0, start), '\n'))) {}

  /// The next row that is not blank, without empty cells at its end. Empty at the end of the text.
  Cells next() {
    Cells cells;
    cells.reserve(std::min(width_, kMostColumns));
    while (cells.empty() && at_ < text_.size()) {
      line_ = next_line_;
      width_ = 0;
      do {
        // The rest of a row that is too wide is only counted.
        const std::string_view found = trimmed(cell());
        if (++width_ <= kMostColumns) cells.push_back(found);
        Heartbeat::count(1);
      } while (at_ < text_.size() && text_[at_++] == separator_);
      ++next_line_;
      // pandas writes a row of one missing value as "".
      if (width_ == 1 && quotable_ && keeps_lone_quotes_) break;
      while (!cells.empty() && cells.back().empty()) cells.pop_back();
    }
    return cells;
  }
  /// For a table of one column, where "" is a row.
  void keep_lone_quotes() { keeps_lone_quotes_ = true; }
  /// Counts the cells of the last row, with the empty ones at its end.
  std::size_t written_width() const { return width_; }
  int line() const { return line_; }
  bool quote_left_open() const { return quote_left_open_; }
  bool cut_short_of(std::size_t width) const {
    return width_ < width && at_ == text_.size() && text_.back() != '\n';
  }

 private:
  std::string_view cell() {
    while (text_[at_] == ' ') ++at_;
    const std::size_t start = at_;
    std::size_t end = start;
    quotable_ = text_[at_] == '"';
    bool quoted = false;
    for (; at_ < text_.size() && (quoted || (text_[at_] != separator_ && text_[at_] != '\n'));
         ++at_) {
      if (text_[at_] == '\n') ++next_line_;
      const bool doubled = quoted && text_[at_ + 1] == '"';
      if (quotable_ && text_[at_] == '"' && !doubled) {
        quoted = !quoted;
        continue;
      }
      if (quoted && text_[at_] == '"') ++at_;
      text_[end++] = text_[at_];
    }
    quote_left_open_ = quote_left_open_ || quoted;
    return std::string_view(text_).substr(start, end - start);
  }

  std::string& text_;
  std::size_t at_;
  char separator_;
  int next_line_;
  int line_ = 0;
  std::size_t width_ = 0;
  bool quote_left_open_ = false;
  bool quotable_ = false;
  bool keeps_lone_quotes_ = false;
};

}  // namespace dronetwin
