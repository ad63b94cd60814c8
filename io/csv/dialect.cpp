#include "io/csv/dialect.hpp"

#include <cmath>
#include <optional>
#include <set>
#include <tuple>

#include "base/heartbeat.hpp"
#include "io/csv/cell_number.hpp"
#include "io/csv/dates.hpp"
#include "io/csv/row_splitter.hpp"
#include "io/text/numbers.hpp"

namespace dronetwin {
namespace {

constexpr std::string_view kCommentMarks = "#%";

std::string_view without_mark(std::string_view text) {
  return trimmed(text.substr(std::min(text.find_first_not_of(kCommentMarks), text.size())));
}

/// A value is a number or a time.
bool is_value(std::string_view cell) {
  constexpr std::size_t kLongest = 40;
  const auto is_number = [&](DecimalMark mark) {
    const std::optional<Quantity> found = read_quantity(cell, mark);
    return found && found->unit.empty();
  };
  return cell.size() <= kLongest &&
         (is_number(DecimalMark::point) || is_number(DecimalMark::comma) || reads_as_date(cell));
}

bool is_word(std::string_view cell) { return !is_missing(cell) && !is_value(cell); }

/// True for 0, 1, 2 and so on, which is the header that pandas gives to columns without names.
bool counts_columns(const Cells& row, std::size_t from) {
  const std::size_t blank = row.front().empty() ? 1 : 0;
  for (std::size_t i = blank; i < row.size(); ++i) {
    if (row[i] != std::to_string(from + i - blank)) return false;
  }
  return true;
}

struct Attempt {
  Dialect dialect;
  bool named = false;  ///< Its header has an expected name.
  double fit = 0;      ///< This is roughly the share of rows that fit the header.
  std::size_t columns = 0;

  auto merit() const { return std::tuple(named, fit, columns); }
};

/// The first rows of a file, as one separator splits them.
class TopRows {
 public:
  TopRows(std::string_view text, Names comments, char separator, Names expected)
      : text_(text), comments_(comments), separator_(separator), expected_(expected) {
    constexpr std::size_t kSampledRows = 60;
    RowSplitter splitter(text_, 0, separator);
    for (Cells row = splitter.next(); !row.empty() && rows_.size() < kSampledRows;
         row = splitter.next()) {
      if (!comments.empty() && is_comment(row, comments.front().front())) continue;
      widths_.push_back(separator == ' ' ? row.size() : splitter.written_width());
      rows_.push_back(std::move(row));
    }
  }

  Attempt attempt() const {
    if (rows_.empty()) return {{separator_}};
    const std::size_t first_wide = first([&](std::size_t row) { return is_wide(row); }).value();
    const auto is_named_header = [&](std::size_t row) {
      if (!has_expected_name(rows_[row])) return false;
      return !looks_like_values(row) || (row == first_wide && is_meant_as_header(rows_[row]));
    };
    // A title may hold the name too, but it is narrower than the table.
    if (const auto row = first([&](std::size_t at) { return is_wide(at) && is_named_header(at); }))
      return with_header_in(*row, true);
    for (const std::string_view comment : comments_) {
      const std::vector<std::string> names = names_in(comment);
      if (has_expected_name({names.begin(), names.end()}) && !calls_columns_by_number())
        return with_names(names, Dialect::Header::comment, 0, true);
    }
    if (const auto row = first(is_named_header); row && with_header_in(*row, true).columns > 0)
      return with_header_in(*row, true);

    const auto values = first([&](std::size_t row) { return looks_like_values(row); });
    const Cells& top = rows_[first_wide];
    const bool is_mostly_words =
        std::ranges::count_if(top, is_word) > std::ranges::count_if(top, is_value);
    if (values && first_wide < *values && (is_mostly_words || first_wide + 1 == *values))
      return with_header_in(first_wide, false);
    // Between spaces, any sentence of the right length would pass for names.
    if (separator_ != ' ' && !comments_.empty() && !calls_columns_by_number()) {
      const std::vector<std::string> names = cells_of(comments_.front(), separator_);
      if (names.size() > 1 && fits(names))
        return with_names(names, Dialect::Header::comment, 0, false);
    }
    return values ? without_header(*values) : with_header_in(first_wide, false);
  }

 private:
  std::optional<std::size_t> first(const auto& is_wanted) const {
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      if (is_wanted(row)) return row;
    }
    return std::nullopt;
  }

  /// The lower half of the sample is taken to hold only values.
  std::span<const Cells> bulk() const { return std::span(rows_).subspan(rows_.size() / 2); }
  std::size_t usual_row() const { return rows_.size() / 2 + rows_.size() / 4; }
  bool is_wide(std::size_t row) const { return rows_[row].size() >= rows_[usual_row()].size(); }

  bool holds_throughout(std::size_t column, bool (*is_of_kind)(std::string_view)) const {
    bool found = false;
    for (const Cells& row : bulk()) {
      if (column >= row.size() || is_missing(row[column])) continue;
      if (!is_of_kind(row[column])) return false;
      found = true;
    }
    return found;
  }

  /// It is as wide as the rows below, has a value, and has no word above a column of values.
  bool looks_like_values(std::size_t row) const {
    const Cells& cells = rows_[row];
    const auto [narrowest, widest] =
        std::ranges::minmax(std::span(widths_).subspan(rows_.size() / 2));
    if (widths_[row] < narrowest || cells.size() > widest) return false;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (is_word(cells[column]) && holds_throughout(column, is_value)) return false;
    }
    return std::ranges::any_of(cells, is_value);
  }

  bool is_column_number(std::string_view name) const {
    return whole_from(1, static_cast<double>(widths_[usual_row()]))
        .contains(parse_number(name).value_or(0));
  }
  bool calls_columns_by_number() const {
    return std::ranges::any_of(expected_,
                               [&](std::string_view name) { return is_column_number(name); });
  }

  /// A header may be made of numbers, such as years, if the user cannot mean them as places.
  bool is_meant_as_header(const Cells& row) const {
    return counts_columns(row, 0) || counts_columns(row, 1) ||
           std::ranges::any_of(expected_, [&](std::string_view name) {
             return !is_column_number(name) && has_name(row, name);
           });
  }

  static bool has_name(const Cells& row, std::string_view name) {
    return std::ranges::any_of(row,
                               [&](std::string_view cell) { return names_column(cell, name); });
  }
  bool has_expected_name(const Cells& row) const {
    return std::ranges::any_of(expected_,
                               [&](std::string_view name) { return has_name(row, name); });
  }

  static std::vector<std::string> cells_of(std::string_view line, char separator) {
    std::string text(line.starts_with("# ") ? line.substr(2) : line);
    if (separator == ' ') std::ranges::replace(text = without_mark(line), '\t', ' ');
    const Cells cells = RowSplitter(text, 0, separator).next();
    return {cells.begin(), cells.end()};
  }

  bool fits(const std::vector<std::string>& names) const {
    return names.size() >= rows_[usual_row()].size() && names.size() <= widths_[usual_row()];
  }

  /// Gives the words of a comment, if there is one for each column.
  std::vector<std::string> names_in(std::string_view comment) const {
    for (const char separator : {separator_, ' ', ','}) {
      if (std::vector<std::string> names = cells_of(comment, separator); fits(names)) return names;
    }
    return {};
  }

  /// True if every row is one cell longer than the header, and starts with a name of its own.
  bool has_row_names_below(std::size_t header) const {
    // Between commas, one cell too many is more likely a decimal comma, unless R's quotes say
    // otherwise.
    if (separator_ == ',' && !is_quoted_) return false;
    std::set<std::string_view> names;
    const std::span<const Cells> below = std::span(rows_).subspan(header + 1);
    return !below.empty() && std::ranges::all_of(below, [&](const Cells& row) {
      return row.size() == rows_[header].size() + 1 && names.insert(row.front()).second;
    });
  }

  Attempt with_header_in(std::size_t row, bool named) const {
    const Dialect dialect{
        .separator = separator_, .rows_above = row, .has_row_names = has_row_names_below(row)};
    return rated({dialect, named, 0, rows_[row].size() + (dialect.has_row_names ? 1 : 0)}, row + 1);
  }

  Attempt with_names(const std::vector<std::string>& names, Dialect::Header header, std::size_t row,
                     bool named) const {
    const Dialect dialect{
        .separator = separator_, .rows_above = row, .header = header, .names = names};
    return rated({dialect, named, 0, names.size()}, row);
  }

  Attempt without_header(std::size_t row) const {
    const auto has_fraction = [](std::string_view cell) {
      return cell.find('.') != std::string_view::npos;
    };
    const std::size_t width = rows_[row].size();
    if (width > 2 && counts_columns(rows_[row], 0) && holds_throughout(width - 1, has_fraction))
      ++row;
    std::vector<std::string> numbers(
        std::ranges::max(std::span(rows_).subspan(row), {}, &Cells::size).size());
    for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = std::to_string(i + 1);
    return with_names(numbers, Dialect::Header::none, row, false);
  }

  Attempt rated(Attempt attempt, std::size_t first_values) const {
    const std::span<const Cells> below = std::span(rows_).subspan(first_values);
    const auto is_ragged = [&](const Cells& row) { return row.size() != attempt.columns; };
    if (separator_ == ' ' && std::ranges::any_of(below, is_ragged)) return {{separator_}};
    const bool hides_separator = std::ranges::any_of(rows_[usual_row()], [](std::string_view cell) {
      return cell.find_first_of(";\t") != std::string_view::npos;
    });
    const bool has_header = attempt.dialect.header != Dialect::Header::none;
    if (!attempt.named && (attempt.columns == 1 || (hides_separator && !has_header)))
      return attempt;
    const auto fitting = std::ranges::count_if(
        below, [&](const Cells& row) { return row.size() <= attempt.columns; });
    attempt.fit =
        std::round(2 * static_cast<double>(fitting + 1) / static_cast<double>(below.size() + 1));
    return attempt;
  }

  std::string text_;  ///< The cells lie in this.
  bool is_quoted_ = text_.starts_with('"') && text_.find("\n\"") != std::string::npos;
  Names comments_;  ///< The nearest to the values comes first.
  char separator_;
  Names expected_;
  std::vector<Cells> rows_;
  std::vector<std::size_t> widths_;  ///< These count the empty cells at the end of a row too.
};

/// Moves `start` past the comments that stand there, and gives the last few, from the bottom up.
std::vector<std::string_view> take_comments(std::string_view text, std::size_t& start) {
  constexpr std::size_t kMostKept = 20;
  std::vector<std::string_view> comments;
  for (std::size_t at = start; at < text.size();) {
    const std::size_t end = std::min(text.find('\n', at), text.size());
    const std::string_view line = trimmed(text.substr(at, end - at));
    const bool is_missing_value = is_missing(line.substr(0, line.find_first_of(",;\t ")));
    if (!line.empty() && (line.find_first_of(kCommentMarks) != 0 || is_missing_value)) {
      if (!comments.empty()) start = at;
      return comments;
    }
    if (!line.empty()) comments.insert(comments.begin(), line);
    if (comments.size() > kMostKept) comments.pop_back();
    at = end + 1;
    Heartbeat::count(1);
  }
  return {};
}

}  // namespace

std::string_view without_unit(std::string_view name) {
  const std::size_t slash = name.rfind('/');
  if (slash != std::string_view::npos && slash > 0 &&
      is_among(name.substr(slash + 1), "m cm mm km s"))
    name = name.substr(0, slash);
  return trimmed(name.substr(0, name.find_first_of("([", 1)));
}

bool names_column(std::string_view cell, std::string_view name) {
  name = trimmed(name);
  return same_name(cell, name) || same_name(without_unit(cell), name) ||
         (!name.empty() && same_name(without_unit(without_mark(cell)), name));
}

Dialect find_dialect(std::string_view text, Names expected, bool by_number) {
  constexpr std::size_t kSampledBytes = std::size_t{4} << 20;
  const std::string first_line =
      lowered(text.substr(0, std::min<std::size_t>(text.find('\n'), 16)));
  const std::size_t declaration = first_line.starts_with('"') ? 1 : 0;
  const bool declared =
      first_line.find("sep=") == declaration && first_line.size() > declaration + 4;
  std::size_t start = declared ? std::min(text.find('\n'), text.size()) : 0;
  std::vector<std::string_view> comments = take_comments(text, start);
  const char comment_mark = comments.empty() ? '\0' : comments.front().front();
  if (by_number && !comments.empty()) comments = {comments.front().substr(0, 1)};
  std::optional<Attempt> best;
  for (const char separator : declared ? std::string{text[declaration + 4]} : ",;\t| ") {
    // Spaces are a last resort, since names and dates hold them too.
    if (separator == ' ' && best && best->columns > 1) break;
    const Attempt tried =
        TopRows(text.substr(start, kSampledBytes), comments, separator, expected).attempt();
    if (!best || tried.merit() > best->merit()) best = tried;
  }
  best->dialect.start = start;
  best->dialect.comment_mark = comment_mark;
  return best->dialect;
}

}  // namespace dronetwin
