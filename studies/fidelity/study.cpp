#include "studies/fidelity/study.hpp"

#include "io/files/growing_table.hpp"
#include "studies/fidelity/tables.hpp"

namespace dronetwin {

TimedTraces FidelityRequest::pair_at(std::size_t pair, std::size_t place) const {
  TimedTraces timed = pairs[pair];
  for (std::size_t i = 0; i < mads.size(); ++i)
    timed.traces.columns[i].mad = mads[i][mads[i].size() == 1 ? 0 : place];
  return timed;
}

std::string alignment_name(std::size_t pair) {
  return pair == 0 ? "alignment" : "alignment-" + std::to_string(pair + 1);
}

Identity identity_of(const FidelityRequest& request) {
  return request.origin.identity(kFidelityFolder);
}

FidelityResult run_study(const FidelityRequest& request, const Context& context) {
  const auto cells = [](const TimedTraces& timed) {
    return static_cast<double>(timed.traces.physical_rows() * timed.traces.digital_rows());
  };
  double total = 0;
  for (const TimedTraces& timed : request.pairs)
    total += cells(timed) * static_cast<double>(request.range_length());
  const Pulse pulse = pulse_for(context.stage("cells"), total);

  FidelityResult result{.detailed = request.detailed || context.folder};
  for (std::size_t pair = 0; pair < request.pairs.size(); ++pair) {
    for (std::size_t place = 0; place < request.range_length(); ++place) {
      const TimedTraces timed = request.pair_at(pair, place);
      result.each.push_back(
          measure_fidelity(timed.traces, [&](double more) { pulse(more * cells(timed)); }));
      result.each.back().covered_percent = timed.coverage.percent;
      result.each.back().breaks_off = timed.coverage.breaks_off;
      if (place > 0 || !result.detailed) {
        result.each.back().drop_rows(kListedDepartures);
        continue;
      }
      const Columns<AlignedRow> columns = alignment_columns(timed);
      GrowingTable table(alignment_name(pair), names_of(columns), context.folder.get());
      for (const AlignedRow& row : result.each.back().alignment.rows)
        table.add(row_of(columns, row));
      table.hand_over(result.tables);
    }
  }
  return result;
}

}  // namespace dronetwin
