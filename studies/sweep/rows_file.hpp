#pragma once

#include "io/files/output_folder.hpp"
#include "studies/sweep/job.hpp"

namespace dronetwin {

/// Gives the numbers of a line that lacks its end, or none unless the line is that row.
RowNumbers numbers_of_row(const SweepJob& job, std::uint64_t row, std::string_view line);

/// runs.csv. It grows a batch at a time, in the order of the plan, so its length is how far a sweep
/// got.
class RowsFile {
 public:
  /// Keeps the rows of an earlier try, up to the first that is cut off or damaged.
  /// A file with other columns is set aside.
  RowsFile(const SweepJob& job, const OutputFolder& folder);

  std::uint64_t rows() const { return rows_; }
  /// If they do not fit, none of them stays.
  void append(const RowNumbers& numbers);
  void sync() const { file_.sync(); }
  /// The first of these checks each row against the plan.
  RowReader from_the_top();
  /// Describes the file for a report, without its rows.
  Table as_table() const;

 private:
  void write(std::string_view lines);
  void cut_back() const;

  const SweepJob& job_;
  std::filesystem::path path_;
  FileHandle file_;
  std::uint64_t rows_ = 0;
  std::uint64_t bytes_ = 0;
  bool read_before_ = false;
};

}  // namespace dronetwin
