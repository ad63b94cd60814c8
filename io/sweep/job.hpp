#pragma once

#include "io/files/output_folder.hpp"
#include "io/sweep/scenarios.hpp"
#include "studies/sweep/score.hpp"

namespace dronetwin {

inline constexpr std::string_view kRowsFile = "runs.csv";
/// Reports and tables show this many scenarios. The other files have them all.
inline constexpr std::uint64_t kMostScenariosShown = 48;

/// What a finished sweep has to say on a terminal.
struct SweepDigest {
  /// Each under its caption. Their first two columns are labels.
  std::vector<std::pair<std::string, TableRows>> tables{};
};

/// An experiment as numbered rows of runs.csv, which any thread or machine can work out.
class SweepJob {
 public:
  explicit SweepJob(Experiment experiment) : scenarios_(std::move(experiment)) {}
  SweepJob(const SweepJob&) = delete;
  SweepJob& operator=(const SweepJob&) = delete;
  virtual ~SweepJob() = default;

  const Scenarios& scenarios() const { return scenarios_; }
  virtual std::uint64_t size() const = 0;
  virtual std::string header() const = 0;
  /// A row is the cells that say which run it is, and then this many numbers.
  virtual std::string row_start(std::uint64_t row) const = 0;
  virtual std::size_t numbers_per_row() const = 0;

  virtual std::uint64_t batch_length(std::uint64_t first, std::size_t workers) const = 0;
  virtual std::string rows(Batch batch, const Pulse& pulse) const = 0;

  /// Adds every other file, from the complete runs.csv.
  virtual SweepDigest report(const Budget& budget, const Progress& progress,
                             OutputFolder& folder) const = 0;

 private:
  Scenarios scenarios_;
};

std::unique_ptr<SweepJob> make_threshold_job(Experiment experiment);
std::unique_ptr<SweepJob> make_update_job(Experiment experiment);
/// The one of those that the experiment asks for.
std::unique_ptr<SweepJob> make_job(const Experiment& experiment);

/// Works out a stretch of rows, and hands them to `deliver` in order.
using SweepExecutor = std::function<void(const SweepJob&, Batch, const Pulse&,
                                         const std::function<void(std::string_view)>& deliver)>;

void execute_on_threads(const SweepJob& job, Batch rows, const Pulse& pulse,
                        const std::function<void(std::string_view)>& deliver);

/// experiment.yaml
Identity sweep_identity(const SweepJob& job);

/// Runs what the folder's runs.csv lacks. Gives the number of rows that were there.
std::uint64_t complete_rows(const SweepJob& job, const SweepExecutor& execute,
                            const Progress& progress, OutputFolder& folder);

}  // namespace dronetwin
