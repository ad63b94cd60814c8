#include "studies/fidelity/fidelity.hpp"

#include <cmath>

#include "studies/fidelity/wavefront.hpp"

namespace dronetwin {
namespace {

std::optional<Distances> distances_between_matches(const TracePair& traces,
                                                   const Alignment& alignment, bool without_low,
                                                   const Pulse& pulse) {
  TracePair matched;
  for (const TraceColumn& column : traces.columns)
    matched.columns.push_back({.name = column.name, .exact = column.exact});
  double sum = 0;
  for (const AlignedRow& row : alignment.rows) {
    const auto is_low = [&](const TraceColumn& column) {
      return column.is_low(column.physical[row.physical]) ||
             column.is_low(column.digital[row.digital]);
    };
    if (row.operation != Operation::match ||
        (without_low && std::ranges::any_of(traces.columns, is_low)))
      continue;
    double squares = 0;
    for (std::size_t i = 0; i < traces.columns.size(); ++i) {
      const double a =
          matched.columns[i].physical.emplace_back(traces.columns[i].physical[row.physical]);
      const double b =
          matched.columns[i].digital.emplace_back(traces.columns[i].digital[row.digital]);
      squares += (a - b) * (a - b);
    }
    sum += std::sqrt(squares);
  }
  if (matched.physical_rows() == 0) return std::nullopt;
  return Distances{discrete_frechet(Wavefront(matched), pulse),
                   sum / static_cast<double>(matched.physical_rows())};
}

}  // namespace

std::vector<Stretch> Fidelity::departures(std::size_t most) const {
  std::vector<Stretch> longest = stretches;
  std::erase_if(longest,
                [](const Stretch& stretch) { return stretch.first.operation == Operation::match; });
  std::ranges::stable_sort(longest, std::greater{}, &Stretch::length);
  longest.resize(std::min(most, longest.size()));
  return longest;
}

Fidelity measure_fidelity(const TracePair& traces, const Pulse& pulse) {
  const bool has_low = std::ranges::any_of(
      traces.columns, [](const TraceColumn& column) { return column.low_complexity.has_value(); });
  // The alignment takes about as long as two of the other tables.
  const Pulse table = [&](double more) { pulse(more / (has_low ? 6 : 5)); };
  const Wavefront wavefront(traces);
  Fidelity fidelity;
  std::size_t in_common = 0;
  const std::array<std::function<void()>, 3> parts{
      [&] {
        fidelity.alignment = align(traces, [&](double more) { table(2 * more); });
        fidelity.distances = distances_between_matches(traces, fidelity.alignment, false, table);
        fidelity.distances_outside_low =
            has_low ? distances_between_matches(traces, fidelity.alignment, true, table)
                    : fidelity.distances;
      },
      [&] { fidelity.dtw = warping_distance(wavefront, table); },
      [&] { in_common = common_subsequence(wavefront, table); }};
  for_each_in_parallel(parts.size(), [&](std::size_t i) { parts[i](); });

  std::array<double, 4> counts{};
  for (const AlignedRow& row : fidelity.alignment.rows) {
    ++counts[static_cast<std::size_t>(row.operation)];
    if (fidelity.stretches.empty() || fidelity.stretches.back().first.operation != row.operation) {
      fidelity.stretches.push_back({row});
      if (row.has_physical() != row.has_digital()) ++fidelity.gap_runs;
    }
    ++fidelity.stretches.back().length;
  }
  const auto percent = [longer = std::max(traces.physical_rows(), traces.digital_rows())](
                           double count) { return 100 * count / static_cast<double>(longer); };
  const auto [matches, mismatches, physical_only, digital_only] = counts;
  fidelity.matched_percent = percent(matches);
  fidelity.mismatched_percent = percent(mismatches);
  fidelity.gap_percent = percent(physical_only + digital_only);
  fidelity.mean_gap_length = (physical_only + digital_only) /
                             static_cast<double>(std::max<std::size_t>(fidelity.gap_runs, 1));
  fidelity.lcss_percent = percent(static_cast<double>(in_common));
  if (traces.physical_rows() == traces.digital_rows()) {
    double in_place = 0;
    for (std::size_t row = 0; row < traces.physical_rows(); ++row)
      in_place += traces.similarity(row, row) ? 1 : 0;
    fidelity.unaligned_percent = percent(in_place);
  }
  return fidelity;
}

}  // namespace dronetwin
