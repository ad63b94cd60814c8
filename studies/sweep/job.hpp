#pragma once

#include "io/files/table.hpp"
#include "studies/fronts/budget.hpp"
#include "studies/study.hpp"
#include "studies/sweep/scenarios.hpp"

namespace dronetwin {

struct SweepResult;

/// What some runs came to: `numbers_per_row` for each.
using RowNumbers = std::vector<double>;
inline constexpr double kEmptyCell = -1;
/// Gives the numbers of one row after the other.
using RowReader = std::function<RowNumbers()>;

/// An experiment as numbered rows of runs.csv, which any thread or machine can work out.
class SweepJob {
 public:
  explicit SweepJob(Experiment experiment) : scenarios_(std::move(experiment)) {}
  SweepJob(const SweepJob&) = delete;
  SweepJob& operator=(const SweepJob&) = delete;
  virtual ~SweepJob() = default;

  const Scenarios& scenarios() const { return scenarios_; }
  virtual std::uint64_t size() const = 0;
  virtual std::uint64_t batch_length(std::uint64_t first, std::size_t workers) const = 0;
  virtual RowNumbers work(Batch batch, const Pulse& pulse) const = 0;

  virtual std::vector<std::string> columns() const = 0;
  /// A row is the cells that say which run it is, and then this many numbers.
  virtual std::size_t numbers_per_row() const = 0;
  /// One of those numbers may stand in for a cell of text. This gives its place among them.
  virtual std::optional<std::size_t> place_of_text() const { return std::nullopt; }
  /// The cell at this place may be empty, for which the number is `kEmptyCell`.
  virtual std::optional<std::size_t> place_of_empty_cell() const { return std::nullopt; }
  virtual Row row(std::uint64_t number, std::span<const double> numbers) const = 0;

  /// From all the rows, which `from_the_top` reads as often as need be.
  virtual SweepResult score(const std::function<RowReader()>& from_the_top, const Budget& budget,
                            const Context& context, Notes notes) const = 0;

 private:
  Scenarios scenarios_;
};

std::unique_ptr<SweepJob> make_threshold_job(Experiment experiment);
std::unique_ptr<SweepJob> make_update_job(Experiment experiment);
/// The one of those that the experiment asks for.
std::unique_ptr<SweepJob> make_job(const Experiment& experiment);

using RowDelivery = std::function<void(const RowNumbers&)>;
/// Works out a stretch of rows, and delivers them in order.
using SweepExecutor = std::function<void(const SweepJob&, Batch, const Pulse&, const RowDelivery&)>;
void execute_on_threads(const SweepJob& job, Batch rows, const Pulse& pulse,
                        const RowDelivery& deliver);

}  // namespace dronetwin
