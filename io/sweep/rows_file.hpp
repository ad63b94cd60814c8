#pragma once

#include <fstream>
#include <functional>
#include <vector>

#include "io/files/output_file.hpp"

// runs.csv grows a batch at a time, in the order of the plan. Its length is how far a sweep got.
namespace dronetwin {

class RowWriter {
 public:
  /// Says whether a line, without its end, is the row of that number.
  using RowCheck = std::function<bool(std::uint64_t row, std::string_view line)>;

  /// Keeps the rows of an earlier try, up to the first that is cut off or damaged.
  RowWriter(const std::filesystem::path& path, const std::string& header, const RowCheck& is_row);

  std::uint64_t rows() const { return rows_; }
  /// Whole lines. If they do not fit, none of them stays.
  void append(std::string_view lines);
  void sync() const { file_.sync(); }

 private:
  void cut_back() const;

  FileHandle file_;
  std::uint64_t rows_ = 0;
  std::uint64_t bytes_ = 0;
};

/// The last `count` cells of a line as numbers; none if one of them is not.
std::vector<double> last_numbers(std::string_view line, std::size_t count);

class RowReader {
 public:
  explicit RowReader(const std::filesystem::path& path);

  /// The last `count` cells of the next row.
  std::vector<double> next(std::size_t count);

 private:
  std::filesystem::path path_;
  std::ifstream file_;
  std::string line_;
};

}  // namespace dronetwin
