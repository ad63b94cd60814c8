#include "studies/fidelity/wavefront.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/bits.hpp"

#include "base/geometry.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "studies/fidelity/wavefront.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
#include "sim/lanes-inl.hpp"

namespace dronetwin::HWY_NAMESPACE {

HWY_INLINE Reals read(const double* from) { return hn::LoadU(kReals, from); }
HWY_INLINE void write(Reals values, double* to) { hn::StoreU(values, kReals, to); }

/// Where a vector of cells starts, in the physical trace and in the reversed digital one.
struct Cells {
  std::size_t physical;
  std::size_t reversed;
};

/// Compares vectors of cells. With a `Single` column, all that it needs stays in registers.
template <bool Single>
class Comparer {
 public:
  HWY_INLINE explicit Comparer(const Wavefront& wavefront)
      : low_weight_(wavefront.traces.low_weight),
        share_(1 / static_cast<double>(wavefront.columns.size())) {
    if constexpr (!Single) columns_.resize(wavefront.columns.size());
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const Wavefront::Column& from = wavefront.columns[i];
      columns_[i] = {from.physical.data(),
                     from.reversed.data(),
                     from.physical_low.empty() ? nullptr : from.physical_low.data(),
                     from.reversed_low.data(),
                     from.limit,
                     1 / from.mad,
                     from.exact};
    }
  }

  HWY_INLINE Mask within(Cells at) const {
    Mask within = columns_[0].differences(at) < all(columns_[0].limit);
    for (std::size_t i = 1; i < columns_.size(); ++i)
      within = hn::And(within, columns_[i].differences(at) < all(columns_[i].limit));
    return within;
  }

  HWY_INLINE Reals similarities(Cells at) const {
    Reals sum = all(0);
    for (const Column& column : columns_) {
      Reals term = all(1) - column.differences(at) * all(column.per_mad);
      if (column.physical_low != nullptr) {
        const Reals lows =
            read(column.physical_low + at.physical) + read(column.reversed_low + at.reversed);
        term = term * hn::IfThenElse(
                          lows == all(0), all(1),
                          hn::IfThenElse(lows == all(1), all(low_weight_), all(low_weight_ / 2)));
      }
      sum = Single ? term : sum + term;
    }
    return hn::IfThenElseZero(within(at), Single ? sum : sum * all(share_));
  }

  HWY_INLINE Reals distances(Cells at) const {
    if constexpr (Single) return columns_[0].exact ? all(0) : columns_[0].differences(at);
    Reals sum = all(0);
    for (const Column& column : columns_) {
      if (!column.exact) sum = sum + column.differences(at) * column.differences(at);
    }
    return hn::Sqrt(sum);
  }

 private:
  struct Column {
    const double* physical;
    const double* reversed;
    const double* physical_low;
    const double* reversed_low;
    double limit;
    double per_mad;
    bool exact;

    HWY_INLINE Reals differences(Cells at) const {
      return hn::Abs(read(physical + at.physical) - read(reversed + at.reversed));
    }
  };

  std::conditional_t<Single, std::array<Column, 1>, std::vector<Column>> columns_;
  double low_weight_;
  double share_;
};

/// Arrays for the last few antidiagonals of a table, each by row.
template <std::size_t Count>
struct Diagonals {
  HWY_INLINE explicit Diagonals(std::size_t rows) : memory(Count * (rows + 1 + kLanes)) {
    for (std::size_t i = 0; i < Count; ++i) aged[i] = &memory[i * (rows + 1 + kLanes)];
  }
  HWY_INLINE void advance() { std::rotate(aged.rbegin(), aged.rbegin() + 1, aged.rend()); }

  std::vector<double> memory;
  std::array<double*, Count> aged;  ///< the present one first
};

template <bool Single>
HWY_INLINE void score_tile_of(const Wavefront& wavefront, const Tile& tile, TileEdge bottom,
                              TileEdge right) {
  const Comparer<Single> comparer(wavefront);
  const Reals extend = all(wavefront.traces.gap_extend);
  const Reals open = all(wavefront.traces.gap_cost(1));
  const std::size_t reversed_end = wavefront.traces.digital_rows() - tile.column;
  const std::size_t row = tile.row;
  Diagonals<3> best(tile.height);
  Diagonals<2> down(tile.height);
  Diagonals<2> across(tile.height);
  for (std::size_t diagonal = 0; diagonal <= tile.height + tile.width; ++diagonal) {
    const auto [now, last, before] = best.aged;
    const auto [down_now, down_last] = down.aged;
    const auto [across_now, across_last] = across.aged;
    const std::size_t first = diagonal > tile.width ? diagonal - tile.width : 1;
    for (std::size_t i = first, end = std::min(tile.height + 1, diagonal); i < end; i += kLanes) {
      const Reals pair =
          read(before + i - 1) + comparer.similarities({row + i - 1, reversed_end + i - diagonal});
      const Reals gap_down = hn::Max(read(last + i - 1) - open, read(down_last + i - 1) - extend);
      const Reals gap_across = hn::Max(read(last + i) - open, read(across_last + i) - extend);
      write(gap_down, down_now + i);
      write(gap_across, across_now + i);
      write(hn::Max(pair, hn::Max(gap_down, gap_across)), now + i);
    }
    if (diagonal <= tile.width) {
      now[0] = tile.top.best[diagonal];
      down_now[0] = tile.top.gap[diagonal];
    } else {
      right.best[first] = now[first];
      right.gap[first] = across_now[first];
    }
    if (diagonal > tile.height) {
      bottom.best[diagonal - tile.height] = now[tile.height];
      bottom.gap[diagonal - tile.height] = down_now[tile.height];
    } else if (diagonal > 0) {
      now[diagonal] = tile.left.best[diagonal];
      across_now[diagonal] = tile.left.gap[diagonal];
    }
    best.advance();
    down.advance();
    across.advance();
  }
}

void score_any_tile(const Wavefront& wavefront, const Tile& tile, TileEdge bottom, TileEdge right) {
  wavefront.columns.size() == 1 ? score_tile_of<true>(wavefront, tile, bottom, right)
                                : score_tile_of<false>(wavefront, tile, bottom, right);
}

/// The last cell of a table whose corner is 0 and whose other edge cells are `edge`. `cell` is
/// given the cells before it on the diagonal, above it, and to its left.
///
/// It is filled in strips of rows, whose antidiagonals stay in the first cache.
template <bool Single, class Cell>
HWY_INLINE double fill_table(const Wavefront& wavefront, double edge, const Pulse& pulse,
                             Cell cell) {
  constexpr std::size_t kStrip = 768;
  const std::size_t rows = wavefront.traces.physical_rows();
  const std::size_t columns = wavefront.traces.digital_rows();
  const Comparer<Single> comparer(wavefront);
  std::vector<double> above(columns + 1, edge);  // the row above the strip, and then its last one
  above[0] = 0;
  for (std::size_t top = 0; top < rows; top += kStrip) {
    const std::size_t height = std::min(kStrip, rows - top);
    Diagonals<3> table(height);
    for (std::size_t diagonal = 0; diagonal <= height + columns; ++diagonal, table.advance()) {
      const auto [now, last, before] = table.aged;
      for (std::size_t i = diagonal > columns ? diagonal - columns : 1,
                       end = std::min(height + 1, diagonal);
           i < end; i += kLanes) {
        write(cell(comparer, Cells{top + i - 1, columns + i - diagonal}, read(before + i - 1),
                   read(last + i - 1), read(last + i)),
              now + i);
      }
      if (diagonal <= columns) now[0] = above[diagonal];
      if (diagonal > 0 && diagonal <= height) now[diagonal] = edge;
      if (diagonal >= height) above[diagonal - height] = now[height];
    }
    pulse(static_cast<double>(height) / static_cast<double>(rows));
  }
  return above.back();
}

template <class Cell>
HWY_INLINE double fill_any_table(const Wavefront& wavefront, double edge, const Pulse& pulse,
                                 Cell cell) {
  return wavefront.columns.size() == 1 ? fill_table<true>(wavefront, edge, pulse, cell)
                                       : fill_table<false>(wavefront, edge, pulse, cell);
}

double fill_frechet(const Wavefront& wavefront, const Pulse& pulse) {
  return fill_any_table(
      wavefront, INFINITY, pulse,
      [](const auto& comparer, Cells at, Reals before, Reals above, Reals left) HWY_ATTR {
        return hn::Max(comparer.distances(at), hn::Min(before, hn::Min(above, left)));
      });
}

double fill_warping(const Wavefront& wavefront, const Pulse& pulse) {
  return fill_any_table(
      wavefront, INFINITY, pulse,
      [](const auto& comparer, Cells at, Reals before, Reals above, Reals left)
          HWY_ATTR { return comparer.distances(at) + hn::Min(before, hn::Min(above, left)); });
}

double fill_subsequence(const Wavefront& wavefront, const Pulse& pulse) {
  return fill_any_table(
      wavefront, 0, pulse,
      [](const auto& comparer, Cells at, Reals before, Reals above, Reals left) HWY_ATTR {
        return hn::IfThenElse(comparer.within(at), before + all(1), hn::Max(above, left));
      });
}

}  // namespace dronetwin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dronetwin {

HWY_EXPORT(score_any_tile);
HWY_EXPORT(fill_frechet);
HWY_EXPORT(fill_warping);
HWY_EXPORT(fill_subsequence);

Wavefront::Wavefront(const TracePair& pair) : traces(pair) {
  for (const TraceColumn& source : pair.columns) {
    Column& column = columns.emplace_back(Column{source.physical,
                                                 {source.digital.rbegin(), source.digital.rend()},
                                                 {},
                                                 {},
                                                 source.mad,
                                                 source.limit(),
                                                 source.exact});
    for (const auto& [values, lows] : {std::pair(&column.physical, &column.physical_low),
                                       {&column.reversed, &column.reversed_low}}) {
      values->resize(values->size() + kBlock);
      for (std::size_t i = 0; source.low_complexity && i < values->size(); ++i)
        lows->push_back(source.is_low((*values)[i]) ? 1 : 0);
    }
  }
}

void score_tile(const Wavefront& wavefront, const Tile& tile, TileEdge bottom, TileEdge right) {
  HWY_DYNAMIC_DISPATCH(score_any_tile)(wavefront, tile, bottom, right);
}

double discrete_frechet(const Wavefront& wavefront, const Pulse& pulse) {
  return HWY_DYNAMIC_DISPATCH(fill_frechet)(wavefront, pulse);
}

double warping_distance(const Wavefront& wavefront, const Pulse& pulse) {
  return HWY_DYNAMIC_DISPATCH(fill_warping)(wavefront, pulse);
}

std::size_t common_subsequence(const Wavefront& wavefront, const Pulse& pulse) {
  return static_cast<std::size_t>(HWY_DYNAMIC_DISPATCH(fill_subsequence)(wavefront, pulse));
}

}  // namespace dronetwin
#endif
