#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/csv/chooser.hpp"
#include "io/scene/read.hpp"
#include "io/text/series.hpp"
#include "studies/fidelity/options.hpp"
#include "studies/fidelity/pairing.hpp"
#include "studies/fidelity/study.hpp"

namespace dronetwin {
namespace {

constexpr std::string_view kPairForm = "COLUMN=NAME, such as level=tank.level";

constexpr Bounds kAnyValue{-1e150, 1e150};

void read_low_range(const Field& assignment, const CsvTable& table, TracePair& traces) {
  const auto [name, range] = column_and_value(assignment, "COLUMN=LOW:HIGH");
  const std::vector<std::string_view> ends = split(range.text(), ':');
  if (ends.size() != 2) range.expected("LOW:HIGH, such as -0.1:0.1");
  const auto column =
      std::ranges::find(traces.columns, table.column(name),
                        [&](const TraceColumn& named) { return table.column(named.name); });
  if (column == traces.columns.end() || column->exact)
    assignment.expected("a column that has a --mad");
  const double low = Field(ends[0], range.place()).number(kAnyValue);
  column->low_complexity = {low, Field(ends[1], range.place()).number({low, kAnyValue.high})};
}

/// The columns to compare, as yet without values, and the costs.
TracePair read_scoring(const FidelityOptions& given, FidelityRequest& request) {
  std::vector<std::vector<double>>& mads = request.mads;
  TracePair traces;
  traces.low_weight = given.low_weight.value();
  traces.gap_open = given.gap_open.value();
  traces.gap_extend = given.gap_extend.value();
  for (const Field& assignment : given.mad.all) {
    const auto [name, values] = column_and_value(assignment, "COLUMN=X, such as temperature=0.5");
    traces.columns.push_back({name});
    mads.push_back(read_series(comma_separated(values), {1e-150, kAnyValue.high}));
    if (mads.back().size() == 1) continue;
    const std::size_t others = mads[request.ranged_column].size();
    if (others > 1 && others != mads.back().size())
      values.expected(fmt::format("one value, or {} like the other range", others));
    if (others == 1) request.ranged_column = mads.size() - 1;
  }
  for (const Field& name : given.exact.all)
    mads.push_back(
        {traces.columns.emplace_back(TraceColumn{.name = as_utf8(name.text()), .exact = true})
             .mad});
  return traces;
}

/// The physical trace first. A run's folder is compared by its utility, unless a column is named.
std::vector<Field> trace_files(const FidelityOptions& given, TracePair& traces,
                               FidelityRequest& request) {
  std::vector<Field> files = given.traces.all;
  if (files.size() == 1 && std::filesystem::is_directory(files[0].text())) {
    const std::filesystem::path folder = files[0].text();
    const auto inside = [&](const char* name) { return Field((folder / name).string(), {}); };
    if (!std::filesystem::exists(folder / "physical.csv"))
      throw InputError({folder.string()},
                       "found a folder without physical.csv; expected one that run --out wrote");
    files = {inside("physical.csv"), inside("digital.csv")};
    if (traces.columns.empty()) {
      traces.columns.push_back({"utility"});
      request.mads.push_back({utility_mad(
          read_scenario(request.origin.read(inside("config.yaml"))).scene.most_objects())});
    }
  }
  if (files.size() == 1) request.origin.read(files[0]);  // says so if it does not exist
  if (files.size() < 2)
    throw InputError(
        "expected a physical CSV file and at least one digital one, or the folder of a run");
  return files;
}

/// The values of a flag such as `--pair`, by the physical table's column.
std::map<std::size_t, Field> by_column(const Given& given, std::string_view form,
                                       const CsvTable& physical) {
  std::map<std::size_t, Field> values;
  for (const Field& assignment : given.all) {
    const auto [name, value] = column_and_value(assignment, form);
    values.insert_or_assign(physical.column(name), value);
  }
  return values;
}

/// Reads the compared columns of each table, under their names there.
class TraceReader {
 public:
  TraceReader(const FidelityOptions& given, const CsvTable& physical,
              std::span<const TraceColumn> columns)
      : physical_(physical),
        columns_(columns),
        time_name_(given.time.text()),
        names_(by_column(given.pair, kPairForm, physical)),
        factors_(by_column(given.scale, "COLUMN=FACTOR, such as level=100", physical)) {
    for (const TraceColumn& column : columns) places_.push_back(physical.column(column.name));
    time_ = time_name_ ? physical.column(*time_name_) : find_time(physical, places_);
    for (const auto& [place, factor] : factors_) {
      const auto found = std::ranges::find(places_, place);
      if (found == places_.end() || columns[found - places_.begin()].exact)
        factor.fail("expected a column that has a --mad");
    }
    physical_trace = read_trace(physical, columns, places_, time_, codes_);
  }

  Trace digital(const CsvTable& table) {
    constexpr std::string_view kAdvice =
        "--pair COLUMN=NAME gives a column's name in the digital trace";
    const auto column_for = [&](std::size_t place, std::string_view name) {
      return table.column(names_.contains(place) ? names_.at(place).text() : name, kAdvice);
    };
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < columns_.size(); ++i)
      places.push_back(column_for(places_[i], columns_[i].name));
    const bool named = time_ && (time_name_ || names_.contains(*time_));
    Trace trace = read_trace(table, columns_, places,
                             named ? column_for(*time_, time_name_.value_or(""))
                                   : find_time_like_physical(table, places),
                             codes_);
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const std::string& unit = physical_trace.units[i];
      if (factors_.contains(places_[i])) {
        const double factor = factors_.at(places_[i]).number({-1e12, 1e12});
        for (Trace::Snapshot& row : trace.rows)
          row.values[i] = std::clamp(row.values[i] * factor, kAnyValue.low, kAnyValue.high);
      } else if (!unit.empty() && !trace.units[i].empty() && unit != trace.units[i]) {
        table.note(fmt::format(
            "{} is in {}, and in {} in {}. The numbers are compared as they are; --scale {}=FACTOR "
            "multiplies the digital ones",
            in_quotes(columns_[i].name), trace.units[i], unit, physical_.name(), columns_[i].name));
      }
    }
    return trace;
  }

  Trace physical_trace;

 private:
  /// A column that is compared is the time only if it is called just that.
  static std::optional<std::size_t> find_time(const CsvTable& table,
                                              std::vector<std::size_t> compared) {
    std::erase_if(compared, [&](std::size_t column) {
      return lowered(table.header()[column]).starts_with("time");
    });
    ColumnChooser chooser(table);
    for (const std::size_t column : compared) chooser.reserve(column);
    return chooser.find(roles::kTime);
  }

  /// Frames cannot be paired with the times of a clock.
  std::optional<std::size_t> find_time_like_physical(
      const CsvTable& table, const std::vector<std::size_t>& compared) const {
    const bool counts_frames = time_ && names_frames(physical_.header()[*time_]);
    if (const auto same =
            counts_frames ? table.find_column(physical_.header()[*time_]) : std::nullopt)
      return same;
    const std::optional<std::size_t> found = find_time(table, compared);
    return found && names_frames(table.header()[*found]) == counts_frames ? found : std::nullopt;
  }

  const CsvTable& physical_;
  std::span<const TraceColumn> columns_;
  std::optional<std::string> time_name_;
  std::map<std::size_t, Field> names_;
  std::map<std::size_t, Field> factors_;
  std::vector<std::size_t> places_;
  std::optional<std::size_t> time_;
  ExactCodes codes_;
};

}  // namespace

FidelityRequest fidelity_request(const Arguments& arguments) {
  const FidelityOptions given(arguments);
  FidelityRequest request{.origin = {arguments}};
  TracePair traces = read_scoring(given, request);
  const std::vector<Field> files = trace_files(given, traces, request);

  std::vector<CsvTable> tables;
  std::vector<std::string_view> names;
  names.reserve(traces.columns.size());
  for (const TraceColumn& column : traces.columns) names.emplace_back(column.name);
  const TableSettings options = given.csv.settings();
  std::vector<std::string> other_names;
  other_names.reserve(given.pair.all.size());
  for (const Field& assignment : given.pair.all)
    other_names.push_back(column_and_value(assignment, kPairForm).second.text());
  std::vector<std::string_view> expected = names;
  expected.insert(expected.end(), other_names.begin(), other_names.end());
  tables.reserve(files.size());
  for (const Field& file : files)
    tables.emplace_back(request.origin.read(file), expected, kMostTraceRows,
                        options.of_file(tables.size()), request.origin.notes);
  for (const TableSettings::Filter& filter : options.where) {
    if (std::ranges::none_of(tables, [&](const CsvTable& table) {
          return table.find_column(filter.column).has_value();
        }))
      tables[0].column(filter.column, "--where names it");
  }
  if (names.empty())
    throw InputError("expected --mad COLUMN=X or --exact COLUMN. The columns are: " +
                     shortened(joined(tables[0].header()), 400));
  for (std::size_t i = 0; i < names.size(); ++i) {
    const auto same = [&](std::string_view other) {
      return tables[0].column(other) == tables[0].column(names[i]);
    };
    if (std::ranges::any_of(Names(names).first(i), same))
      throw InputError(
          fmt::format("the column {} is named twice; expected each once", in_quotes(names[i])));
  }
  for (const Field& assignment : given.low.all) read_low_range(assignment, tables[0], traces);

  const auto by = given.by.choice().value_or(PairBy::automatic);
  TraceReader reader(given, tables[0], traces.columns);
  for (const CsvTable& digital : std::span(tables).subspan(1))
    request.pairs.push_back(
        pair_up(reader.physical_trace, reader.digital(digital), traces, by, request.origin.notes));
  for (std::size_t i = 0; i < request.pairs.size(); ++i) {
    TimedTraces& timed = request.pairs[i];
    const bool is_shared = std::ranges::count(request.pairs, timed.name, &TimedTraces::name) > 1;
    timed.label = is_shared ? as_utf8(tables[i + 1].name()) : timed.name;
  }
  return request;
}

}  // namespace dronetwin
