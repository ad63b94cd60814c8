#include "studies/sweep/rows_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <utility>

#include "base/heartbeat.hpp"
#include "io/text/numbers.hpp"
#include "studies/sweep/study.hpp"

namespace dronetwin {
namespace {

/// Gives the numbers that end a line, or none if one of them cannot be a result.
std::vector<double> last_numbers(const SweepJob& job, std::string_view line) {
  std::size_t count = job.numbers_per_row();
  Heartbeat::count(count);
  const std::optional<std::size_t> text = job.place_of_text();
  const std::optional<std::size_t> may_be_empty = job.place_of_empty_cell();
  std::vector<double> numbers(count);
  while (count > 0) {
    const std::size_t comma = line.rfind(',');
    if (comma == std::string_view::npos) return {};
    const std::string_view cell = line.substr(comma + 1);
    const std::size_t read = read_leading_number(cell, numbers[--count]);
    const bool is_result = numbers[count] >= 0 && numbers[count] <= 0x1p63;
    const bool is_number = read > 0 && read == cell.size() && is_result;
    const bool is_empty = cell.empty() && count == may_be_empty;
    if (is_empty) numbers[count] = kEmptyCell;
    if (count != text && !is_number && !is_empty) return {};
    line = line.substr(0, comma);
  }
  return numbers;
}

/// Returns false at the end, and for a line that was cut off.
bool read_whole_line(std::istream& file, std::string& line) {
  return std::getline(file, line) && !file.eof();
}

std::filesystem::path file_to_go_on_with(const SweepJob& job, const OutputFolder& folder) {
  std::filesystem::path path = folder.path() / kSweepFolder.telltale;
  std::ifstream old(path, std::ios::binary);
  std::string header;
  if (read_whole_line(old, header) && header + '\n' != csv_header(job.columns()))
    folder.set_rows_aside();
  return path;
}

}  // namespace

RowNumbers numbers_of_row(const SweepJob& job, std::uint64_t row, std::string_view line) {
  if (row >= job.size()) return {};
  const std::size_t count = job.numbers_per_row();
  const Row cells = job.row(row, RowNumbers(count));
  std::string start = csv_line(std::span(cells).first(cells.size() - count));
  start.pop_back();
  if (!line.starts_with(start + ',')) return {};
  line.remove_prefix(start.size());
  return static_cast<std::size_t>(std::ranges::count(line, ',')) == count ? last_numbers(job, line)
                                                                          : RowNumbers();
}

RowsFile::RowsFile(const SweepJob& job, const OutputFolder& folder)
    : job_(job),
      path_(file_to_go_on_with(job, folder)),
      file_(path_, O_WRONLY | O_CREAT | O_APPEND, path_) {
  const std::string header = csv_header(job.columns());
  std::ifstream old(path_, std::ios::binary);
  std::string line;
  if (read_whole_line(old, line)) {  // Any other header than ours has been set aside.
    for (bytes_ = header.size();
         read_whole_line(old, line) && !numbers_of_row(job_, rows_, line).empty(); ++rows_)
      bytes_ += line.size() + 1;
  }
  cut_back();
  if (bytes_ == 0) write(header);
}

void RowsFile::append(const RowNumbers& numbers) {
  const std::size_t count = job_.numbers_per_row();
  std::string lines;
  for (std::size_t i = 0; i < numbers.size() / count; ++i)
    lines += csv_line(job_.row(rows_ + i, std::span(numbers).subspan(i * count, count)));
  write(lines);
  rows_ += numbers.size() / count;
}

void RowsFile::write(std::string_view lines) {
  try {
    file_.write(lines);
  } catch (const std::system_error&) {
    cut_back();
    throw;
  }
  bytes_ += lines.size();
}

void RowsFile::cut_back() const {
  if (::ftruncate(file_.descriptor(), static_cast<off_t>(bytes_)) != 0) file_.fail();
}

Table RowsFile::as_table() const {
  // The cells of all rows have the same types, whatever their numbers.
  const Table one_row{"runs", job_.columns(), {job_.row(0, RowNumbers(job_.numbers_per_row()))}};
  return {one_row.name, one_row.columns, {}, one_row.types()};
}

RowReader RowsFile::from_the_top() {
  const bool checked = !std::exchange(read_before_, true);
  const auto file = std::make_shared<std::ifstream>(path_, std::ios::binary);
  std::string header;
  std::getline(*file, header);
  return [this, file, checked, line = std::string(), row = std::uint64_t{0}]() mutable {
    std::getline(*file, line);
    RowNumbers numbers = checked ? numbers_of_row(job_, row, line) : last_numbers(job_, line);
    if (!*file || numbers.empty() || (++row == job_.size() && file->peek() != EOF))
      throw std::runtime_error(path_.string() +
                               " was changed while the sweep ran, perhaps by another process. The "
                               "same command goes on from its last good row");
    return numbers;
  };
}

}  // namespace dronetwin
