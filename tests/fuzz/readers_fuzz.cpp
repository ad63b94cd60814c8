// One reader under libFuzzer, chosen by DRONETWIN_READER. Any input must give a result that can be
// used, or an `InputError`.
#include <cstdlib>
#include <map>

#include "gui/model/lesson.hpp"
#include "io/scene/write.hpp"
#include "io/tracks/import.hpp"
#include "studies/audit/decisions_file.hpp"
#include "studies/fidelity/pairing.hpp"
#include "studies/infer/learning.hpp"
#include "studies/infer/model_file.hpp"
#include "studies/sweep/job.hpp"
#include "support/logs.hpp"

namespace dronetwin {
namespace {

/// What was read must be written in a way that reads back the same.
void require_round_trip(const std::function<bool()>& same) {
  try {
    if (same()) return;
  } catch (const InputError& error) {
    std::fputs(error.what(), stderr);
  }
  std::abort();
}

void try_scenario(const Scenario& scenario) {
  require_round_trip(
      [&] { return read_scenario(decode("", scenario_yaml(scenario))) == scenario; });
  Lockstep worlds(scenario);
  worlds.run_until(std::min<Time>(8, scenario.steps));
  require_round_trip(
      [&] { return read_scenario(decode("", scenario_yaml(worlds.saved()))) == worlds.saved(); });
}

void fuzz_scene(const Source& source) { try_scenario(read_scenario(source)); }
void fuzz_tracks(const Source& source) { try_scenario(import_tracks(source, {}).scenario); }

void fuzz_experiment(const Source& source) {
  const Experiment experiment = completed(read_experiment(source));
  const std::unique_ptr<SweepJob> job = make_job(experiment);
  job->row(job->size() - 1, RowNumbers(job->numbers_per_row()));
  const std::string text = experiment_yaml(experiment);
  require_round_trip(
      [&] { return experiment_yaml(completed(read_experiment(decode("", text)))) == text; });
}

void fuzz_model(const Source& source) {
  const ModelFile file(source);
  const std::vector<double> values(file.model.unknowns.size(), 1);
  require_round_trip(
      [&] { return ModelFile(decode("", file.with_values(values))).model.unknowns.empty(); });
  file.refuse_loops(values, 20);
  const std::vector<ObservedEvents> events = test::logged_events(file.model, values, 20);
  for (const LogStart start : {LogStart::fixed, LogStart::free, LogStart::pieces}) {
    TraceDistance distance(file.model, events, devs::kNever, start);
    distance(std::vector<double>(distance.unknowns().size(), 1));
  }
}

void fuzz_csv(const Source& source) {
  Notes notes;
  const TableOptions options{.skip_missing = true};
  const CsvTable table(source, std::array<std::string_view, 1>{"observed"}, 1000, options, notes);
  const TracePair scoring{{{.name = "observed"}}};
  ExactCodes codes;
  const auto trace_timed_by = [&](std::size_t time) {
    return read_trace(table, scoring.columns, std::array{table.column("observed")}, time, codes);
  };
  pair_up(trace_timed_by(0), trace_timed_by(table.header().size() - 1), scoring, PairBy::automatic,
          notes);
  audit_decisions(read_decisions(source, {}, options, notes), {.rank = RankKind::plain});
}

const std::map<std::string, void (*)(const Source&)> kReaders{
    {"scene", fuzz_scene},
    {"xml", fuzz_scene},
    {"tracks", fuzz_tracks},
    {"experiment", fuzz_experiment},
    {"model", fuzz_model},
    {"csv", fuzz_csv},
    {"lesson",
     [](const Source& source) {
       read_lesson({"lesson", source, {}});
     }},
    {"policy", [](const Source& source) { read_policy(source, 1); }}};

}  // namespace
}  // namespace dronetwin

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  static const auto kReader = dronetwin::kReaders.at(std::getenv("DRONETWIN_READER"));
  try {
    kReader(dronetwin::decode("input", std::string(bytes, size)));
  } catch (const dronetwin::InputError&) {
    // Refusing is right.
  }
  return 0;
}
