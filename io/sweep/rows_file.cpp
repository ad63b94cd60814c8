#include "io/sweep/rows_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>

namespace dronetwin {

RowWriter::RowWriter(const std::filesystem::path& path, const std::string& header,
                     const RowCheck& is_row)
    : file_(path, O_WRONLY | O_CREAT | O_APPEND, path) {
  std::ifstream old(path, std::ios::binary);
  std::string line;
  const auto next_whole_line = [&] { return std::getline(old, line) && !old.eof(); };
  if (next_whole_line() && line + '\n' == header) {
    for (bytes_ = header.size(); next_whole_line() && is_row(rows_, line); ++rows_)
      bytes_ += line.size() + 1;
  }
  cut_back();
  if (bytes_ > 0) return;
  append(header);
  rows_ = 0;
}

void RowWriter::cut_back() const {
  if (::ftruncate(file_.descriptor(), static_cast<off_t>(bytes_)) != 0) file_.fail();
}

void RowWriter::append(std::string_view lines) {
  try {
    file_.write(lines);
  } catch (const std::system_error&) {
    cut_back();
    throw;
  }
  bytes_ += lines.size();
  rows_ += std::ranges::count(lines, '\n');
}

std::vector<double> last_numbers(std::string_view line, std::size_t count) {
  std::vector<double> numbers(count);
  while (count > 0) {
    const std::size_t comma = line.rfind(',');
    if (comma == std::string_view::npos) return {};
    const auto [end, error] =
        std::from_chars(line.data() + comma + 1, line.data() + line.size(), numbers[--count]);
    if (error != std::errc() || end != line.data() + line.size()) return {};
    line = line.substr(0, comma);
  }
  return numbers;
}

RowReader::RowReader(const std::filesystem::path& path)
    : path_(path), file_(path, std::ios::binary) {
  std::getline(file_, line_);
}

std::vector<double> RowReader::next(std::size_t count) {
  std::getline(file_, line_);
  std::vector<double> numbers = last_numbers(line_, count);
  if (!file_ || numbers.empty())
    throw std::runtime_error(path_.string() + " was changed while the sweep ran");
  return numbers;
}

}  // namespace dronetwin
