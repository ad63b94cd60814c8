#include "io/text/number_blocks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/text/decode.hpp"
#include "io/text/numbers.hpp"

namespace dronetwin {
namespace {

/// The lines at the start of `text` that are indented further, if they hold only numbers.
std::string_view numbers_indented_beyond(std::size_t margin, std::string_view text) {
  std::size_t end = 0;
  while (end < text.size()) {
    const std::size_t ink = std::min(text.find_first_not_of(' ', end), text.size());
    if (ink < text.size() && text[ink] != '\n' && ink - end <= margin) break;
    const auto* stop = std::find_if(text.begin() + ink, text.end(), [](char c) {
      return (c < '0' || c > '9') && c != ' ' && c != '.' && c != '-' && c != '+' && c != 'e';
    });
    if (stop != text.end() && *stop != '\n') return {};
    end = std::min<std::size_t>(stop - text.begin() + 1, text.size());
  }
  return text.substr(0, end);
}

}  // namespace

std::string NumberBlocks::cut_out_of(std::string_view text) {
  constexpr std::size_t kShortest = 4096;
  constexpr std::string_view kOpening = ": |\n";
  std::string rest;
  rest.reserve(std::min(text.size(), kLargestDocument) + 64);
  int line = 0;
  for (std::size_t opening = 0; (opening = text.find(kOpening)) != std::string_view::npos;) {
    const std::size_t key_line = text.rfind('\n', opening) + 1;
    const std::size_t start = opening + kOpening.size();
    const std::string_view block = numbers_indented_beyond(
        text.find_first_not_of(" -", key_line) - key_line, text.substr(start));
    line += static_cast<int>(std::ranges::count(text.substr(0, start), '\n'));
    const bool cut = block.size() >= kShortest;
    rest += cut ? fmt::format("{}: {} {}\n", text.substr(0, opening), kBlockTag, blocks_.size())
                : std::string(text.substr(0, start));
    if (cut) blocks_.push_back({block, line, static_cast<int>(std::ranges::count(block, '\n'))});
    text.remove_prefix(start + (cut ? block.size() : 0));
  }
  return std::move(rest.append(text));
}

std::string NumberBlocks::take(const std::string& placeholder) const {
  const double index = parse_number(placeholder).value_or(-1);
  return index >= 0 && index < static_cast<double>(blocks_.size())
             ? std::string(blocks_[static_cast<std::size_t>(index)].text)
             : placeholder;
}

int NumberBlocks::line_in_file(int line) const {
  int cut = 0;
  for (const Block& block : blocks_) cut += block.after_line < line ? block.lines : 0;
  return line + cut;
}

void for_each_number_row(const Field& block, Names columns, const NumberRowVisitor& visit) {
  std::vector<double> row;
  int line = block.place().line;
  const std::function<Place()> where = [&] {
    return Place{block.place().file, line, block.place().key};
  };
  for (std::string_view rest = block.text(); !rest.empty();) {
    const std::string_view text = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(text.size() + 1, rest.size()));
    ++line;
    row.clear();
    std::size_t at = 0;
    for (double value = 0; (at = text.find_first_not_of(' ', at)) != std::string_view::npos;
         row.push_back(value)) {
      const std::size_t end = at + read_leading_number(text.substr(at), value);
      if (end == at || !std::isfinite(value) || (end != text.size() && text[end] != ' ')) break;
      at = end;
    }
    if (row.empty() && at == std::string_view::npos) continue;
    if (at != std::string_view::npos || row.size() != columns.size())
      Field(trimmed(text), where()).expected("the numbers " + joined(columns, " "));
    visit(row, where);
  }
}

}  // namespace dronetwin
