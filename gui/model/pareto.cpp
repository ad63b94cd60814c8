#include "gui/model/pareto.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "gui/model/manager_choices.hpp"
#include "io/scene/describe.hpp"

namespace dronetwin {

ArrivedRuns::ArrivedRuns(std::shared_ptr<const SweepJob> job)
    : job_(std::move(job)),
      columns_(job_->columns()),
      chart_{.x = {.label = error_title(job_->scenarios()[0]), .low = 0},
             .y = {.label = "updates", .low = 1, .log = true}} {
  for (const CheckerAxis& axis : job_->scenarios().experiment().checkers) {
    const std::size_t i = chart_.series.size();
    chart_.series.push_back({.name = axis.name(),
                             .ink = series_ink(i),
                             .join = Join::none,
                             .marker = series_marker(i),
                             .opacity = 0.7});
  }
}

void ArrivedRuns::add(const RowNumbers& numbers) {
  constexpr std::size_t kMostDrawn = 10'000;
  const std::size_t width = job_->numbers_per_row();
  const std::size_t first = rows_.size() / width;
  rows_.insert(rows_.end(), numbers.begin(), numbers.end());
  const std::size_t done = rows_.size() / width;
  chart_.title = fmt::format("{} of {} are done", grouped(done), counted(job_->size(), "run"));
  for (std::size_t run = first; run < std::min(done, kMostDrawn); ++run) {
    const Row row = job_->row(run, std::span(rows_).subspan(run * width, width));
    const auto cell = [&](const char* name) {
      return row[std::ranges::find(columns_, name) - columns_.begin()].value;
    };
    const auto updates = static_cast<double>(std::get<std::int64_t>(cell("updates")));
    std::ranges::find(chart_.series, std::get<std::string>(cell("checker")), &Series::name)
        ->points.push_back({std::get<double>(cell("error")), std::max(updates, 1.0)});
  }
}

void ParetoStudy::adapt_to(const ManagerSettings& manager) {
  std::erase_if(checkers, [&](const Checker* ticked) { return !can_run_under(*ticked, manager); });
  const Checker* in_use = manager.rules.front().checker;
  if (std::exchange(last_in_use_, in_use) != in_use && !in_use->never_updates() &&
      std::ranges::count(checkers, in_use) == 0)
    checkers.push_back(in_use);
}

void ParetoStudy::sweep(const NamedScenario& scene) {
  bound = bound && has_a_bound(scene.scenario);
  SweepOrder next{scene, checkers, seeds, bound};
  ArrivedRuns none(next.request().job);
  start(std::move(next));
  arrived = std::move(none);
  // Updates of chosen records differ in size, so their number says little of the cost.
  by_bytes = by_bytes || std::ranges::any_of(checkers, &Checker::chooses_records);
}

}  // namespace dronetwin
