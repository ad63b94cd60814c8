#include "studies/fidelity/align.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "studies/fidelity/wavefront.hpp"

namespace dronetwin {
namespace {

/// Gotoh's three tables, of which only the edges of square tiles are kept. The way back scores
/// again the few tiles that it crosses.
class Aligner {
 public:
  explicit Aligner(const TracePair& traces)
      : traces_(traces),
        rows_(traces.physical_rows()),
        columns_(traces.digital_rows()),
        side_(std::clamp<std::size_t>(std::max(rows_, columns_) / 32, 192, 4096)),
        horizontal_(edges(rows_, columns_)),
        vertical_(edges(columns_, rows_)) {}

  double score(const Pulse& pulse) {
    const Wavefront wavefront(traces_);
    const std::size_t down = horizontal_.size() - 1;
    const std::size_t across = vertical_.size() - 1;
    // The tiles of one antidiagonal do not depend on each other.
    for (std::size_t diagonal = 0; diagonal < down + across - 1; ++diagonal) {
      const std::size_t first = diagonal < across ? 0 : diagonal - across + 1;
      for_each_in_parallel(std::min(diagonal + 1, down) - first, [&](std::size_t i) {
        const std::size_t row = (first + i) * side_;
        const std::size_t column = (diagonal - first - i) * side_;
        const Tile tile =
            tile_up_to(std::min(row + side_, rows_), std::min(column + side_, columns_));
        score_tile(wavefront, tile, horizontal_[row / side_ + 1].from(column),
                   vertical_[column / side_ + 1].from(row));
        pulse(static_cast<double>(tile.height * tile.width) /
              static_cast<double>(rows_ * columns_));
      });
    }
    return horizontal_.back().best.back();
  }

  std::vector<AlignedRow> trace_back() {
    std::vector<AlignedRow> path;
    std::size_t i = rows_;
    std::size_t j = columns_;
    std::uint8_t in_gap = 0;
    while (i > 0 && j > 0) {
      const Tile tile = tile_up_to(i, j);
      const std::vector<std::uint8_t> ways = ways_into(tile);
      while (i > tile.row && j > tile.column) {
        const std::uint8_t way = ways[(i - tile.row - 1) * tile.width + j - tile.column - 1];
        if (in_gap == 0) in_gap = (way & kDown) != 0 ? kDown : way & kAcross;
        if (in_gap != kAcross) --i;
        if (in_gap != kDown) --j;
        const Operation paired =
            in_gap == 0 && traces_.similarity(i, j) ? Operation::match : Operation::mismatch;
        path.push_back({in_gap == 0       ? paired
                        : in_gap == kDown ? Operation::physical_only
                                          : Operation::digital_only,
                        i, j});
        if ((way & in_gap << kExtended) == 0) in_gap = 0;
      }
    }
    while (i > 0) path.push_back({Operation::physical_only, --i, j});
    while (j > 0) path.push_back({Operation::digital_only, i, --j});
    std::ranges::reverse(path);
    return path;
  }

 private:
  /// A cell's way: which gaps beat a pair there, and, shifted, which of them go on from the cell
  /// before.
  static constexpr std::uint8_t kDown = 1;
  static constexpr std::uint8_t kAcross = 2;
  static constexpr int kExtended = 2;

  struct Edge {
    std::vector<double> best;
    std::vector<double> gap;

    TileEdge from(std::size_t offset) { return {&best[offset], &gap[offset]}; }
  };

  /// The lines that cut `across` rows into tiles. The first, and the start of each, is all gap.
  std::vector<Edge> edges(std::size_t across, std::size_t length) const {
    std::vector<Edge> lines(
        (across + side_ - 1) / side_ + 1,
        {std::vector<double>(length + 1), std::vector<double>(length + 1, -INFINITY)});
    for (std::size_t line = 0; line < lines.size(); ++line)
      lines[line].best[0] = -traces_.gap_cost(std::min(line * side_, across));
    for (std::size_t i = 0; i <= length; ++i) lines[0].best[i] = -traces_.gap_cost(i);
    return lines;
  }

  /// The part of a tile that ends in that cell.
  Tile tile_up_to(std::size_t i, std::size_t j) {
    const std::size_t row = (i - 1) / side_ * side_;
    const std::size_t column = (j - 1) / side_ * side_;
    return {row,
            column,
            i - row,
            j - column,
            horizontal_[row / side_].from(column),
            vertical_[column / side_].from(row)};
  }

  std::vector<std::uint8_t> ways_into(const Tile& tile) const {
    const double open = traces_.gap_cost(1);
    const double extend = traces_.gap_extend;
    std::vector<std::uint8_t> ways(tile.height * tile.width);
    std::vector<double> best(tile.top.best, tile.top.best + tile.width + 1);
    std::vector<double> down(tile.top.gap, tile.top.gap + tile.width + 1);
    for (std::size_t i = 1; i <= tile.height; ++i) {
      double diagonal = std::exchange(best[0], tile.left.best[i]);
      double across = tile.left.gap[i];
      for (std::size_t j = 1; j <= tile.width; ++j) {
        const double pair =
            diagonal + traces_.similarity(tile.row + i - 1, tile.column + j - 1).value_or(0);
        const int extended = (down[j] - extend > best[j] - open ? kDown : 0) |
                             (across - extend > best[j - 1] - open ? kAcross : 0);
        down[j] = std::max(down[j] - extend, best[j] - open);
        across = std::max(across - extend, best[j - 1] - open);
        diagonal = std::exchange(best[j], std::max({pair, down[j], across}));
        const int gap = best[j] == pair ? 0 : best[j] == down[j] ? kDown : kAcross;
        ways[(i - 1) * tile.width + j - 1] = static_cast<std::uint8_t>(gap | extended << kExtended);
      }
    }
    return ways;
  }

  const TracePair& traces_;
  std::size_t rows_;
  std::size_t columns_;
  std::size_t side_;
  std::vector<Edge> horizontal_;
  std::vector<Edge> vertical_;
};

}  // namespace

Alignment align(const TracePair& traces, const Pulse& pulse) {
  Aligner aligner(traces);
  return {aligner.score(pulse), aligner.trace_back()};
}

}  // namespace dronetwin
