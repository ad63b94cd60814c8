#include "studies/fronts/page.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/chart/bars.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text_table.hpp"
#include "studies/fronts/charts.hpp"
#include "studies/fronts/score_views.hpp"
#include "studies/fronts/verdict_views.hpp"

namespace dronetwin {
namespace {

using Scores = std::span<const TitledScore>;
constexpr Vec2 kFrontSize{360, 290};

/// Lists each checker once. A table of runs may have other checkers for each scene.
std::vector<std::string> checkers_in(Scores scores, bool with_bound = true) {
  std::vector<std::string> names;
  for (const TitledScore& titled : scores) {
    for (const CheckerScore& checker : titled.chosen().checkers) {
      if ((with_bound || !checker.is_bound) && std::ranges::count(names, checker.name) == 0)
        names.push_back(checker.name);
    }
  }
  return names;
}

const CheckerScore* checker_in(const ScenarioScore& score, const std::string& name) {
  const auto found = std::ranges::find(score.checkers, name, &CheckerScore::name);
  return found == score.checkers.end() ? nullptr : &*found;
}

std::size_t count_errors(Scores scores) { return scores.front().by_error.size(); }

/// Makes a table with a row for each scenario and a column for each checker.
TableRows by_checker(Scores scores, std::size_t error, const std::string& corner,
                     const auto& cell) {
  const std::vector<std::string> names = checkers_in(scores);
  TableRows rows{names};
  rows[0].insert(rows[0].begin(), corner);
  for (const auto& [title, by_error] : scores) {
    const ScenarioScore& score = by_error[error];
    rows.push_back({title});
    for (const std::string& name : names) {
      const CheckerScore* checker = checker_in(score, name);
      rows.back().push_back(checker == nullptr ? "" : cell(score, *checker));
    }
  }
  return rows;
}

std::string file_of(std::string_view kind, const Judging& judging) {
  const std::string name = judging.name();
  return fmt::format("{}-{}.svg", kind,
                     name == "deviation"            ? "deviation"
                     : name == "forecast_deviation" ? "forecast"
                                                    : "error");
}

Figure verdict_figure(Verdicts verdicts) {
  Figure figure{.title = "The cost of reaching the target",
                .subtitle =
                    "A small point is a threshold's mean over the seeds. A large one is a "
                    "checker's cost at the target, and the lowest wins.",
                .columns = verdicts.size() == 1 ? 2U : 3U,
                .chart_size = verdicts.size() == 1 ? Vec2{548, 320} : kFrontSize};
  for (const Verdict& verdict : verdicts)
    figure.charts.emplace_back(verdict_chart(verdict, kUpdates)).title = verdict.problem;
  if (verdicts.size() == 1 && verdicts.front().judging.has_bytes) {
    figure.charts.front().title += ", by updates";
    figure.charts.emplace_back(verdict_chart(verdicts.front(), kBytes)).title = "By bytes";
  }
  return figure;
}

/// The verdict comes first, on the page and in the text.
void add_verdict(Report& report, Verdicts verdicts) {
  Page& page = report.page.value();
  std::string text;
  const auto say = [&](const std::string& sentences, bool strong) {
    page.paragraph(sentences, strong);
    text += paragraph_text(sentences);
  };
  say(headline(verdicts, kUpdates), true);
  if (verdicts.front().judging.has_bytes) say(headline(verdicts, kBytes), true);
  text += "\n";
  say(target_sentence(verdicts), false);
  for (const std::string& caveat : caveats(verdicts)) say(caveat, false);
  verdicts = verdicts.first(std::min(verdicts.size(), kMostScenariosShown));
  report.show("verdict.svg", verdict_figure(verdicts));

  const TableRows rows = verdict_table(verdicts);
  page.table(rows, [&](std::size_t row, std::size_t column) {
    if (verdicts.size() > 1) return column % 3 == 0;
    const std::vector<std::string>& cells = rows[row + 1];
    return column % 2 == 0 && column + 2 < cells.size() && cells[column + 2].empty();
  });
  text += "\n" + text_table(rows, verdicts.size() == 1 ? "lr" : "llrrlrr") + "\n";
  say(verdict_table_legend(verdicts), false);
  report.text.insert(0, text + "\n");
}

void add_costs_at_target(Page& page, Scores scores) {
  const Judging judging = judging_of(scores);
  page.heading("What each checker needs");
  page.paragraph(
      "These are the costs at the target, as in the verdict. A dash means that no threshold is "
      "within the target, or that the bytes are not known.");
  for (const Cost cost : judging.costs()) {
    page.table(by_checker(scores, 0, std::string(kCostNames[cost]),
                          [&](const ScenarioScore&, const CheckerScore& checker) {
                            return target_cost_text(checker.at_target[cost], cost);
                          }));
  }
  TableRows rows{{judging.title, "target", judging.free_title}};
  if (judging.has_persistence) rows[0].emplace_back("assuming no change");
  for (const auto& [title, by_error] : scores) {
    const ScenarioScore& score = by_error.front();
    rows.push_back({title, error_text(score.target()), error_text(score.baselines.free)});
    if (judging.has_persistence) rows.back().push_back(error_text(score.baselines.persistence));
  }
  page.table(rows);
}

void add_hypervolumes(Report& report, Scores scores) {
  const Judging judging = judging_of(scores);
  Page& page = report.page.value();
  page.heading("Hypervolume");
  page.paragraph(fmt::format(
      "The hypervolume sums up a whole front, where the verdict reads it at one error, "
      "so the two can name different checkers. It is the share of all pairs of error "
      "and updates, up to the {} and an update in every tick, that a checker's runs "
      "beat. Larger is better. Each figure is the mean over the seeds, with its 95% interval.{}",
      judging.free_title, unpaired_volumes_text(scores)));
  const bool is_paired = unpaired_volumes_text(scores).empty();
  const std::vector<std::string> names = checkers_in(scores);
  Figure figure{
      .title = "Hypervolume",
      .subtitle = fmt::format("{}, with its 95% interval. Further right is better.",
                              is_paired ? "The mean over single seeds" : "Each checker's score"),
      .columns = std::min<std::size_t>(count_errors(scores), 2),
      .chart_size = {548, size_for_bars(scores.size(), names.size()).y}};
  for (std::size_t error = 0; error < count_errors(scores); ++error) {
    const std::string error_title = judging_of(scores, error).title;
    page.table(by_checker(scores, error, "by " + error_title,
                          [&](const ScenarioScore&, const CheckerScore& checker) {
                            return with_margin(checker.seed_hypervolume);
                          }));
    std::vector<std::string> titles;
    std::vector<BarSeries> series(names.size());
    for (const auto& [title, by_error] : scores) {
      const ScenarioScore& score = by_error[error];
      if (score.checkers.size() < names.size()) continue;
      titles.push_back(title);
      for (std::size_t i = 0; i < names.size(); ++i) {
        const Estimate& volume = checker_in(score, names[i])->seed_hypervolume;
        series[i].name = names[i];
        series[i].values.push_back(volume.mean());
        series[i].margins.push_back(volume.ci95().value_or(0));
      }
    }
    if (titles.size() < scores.size()) continue;  // Each group of dots needs every checker.
    figure.charts
        .emplace_back(grouped_dots(shortened_apart(titles, 36), series, {.label = "hypervolume"}))
        .title = "By " + error_title;
  }
  if (!figure.charts.empty()) report.show("hypervolumes.svg", std::move(figure));
}

void add_leads(Page& page, Scores scores) {
  constexpr std::size_t kMostForAllPairs = 4;
  const std::vector<std::string> names = checkers_in(scores, false);
  std::vector<std::pair<std::string, std::string>> pairs;
  for (std::size_t one = 0; one < (names.size() <= kMostForAllPairs ? names.size() : 1); ++one) {
    for (std::size_t other = one + 1; other < names.size(); ++other)
      pairs.emplace_back(names[one], names[other]);
  }
  if (pairs.empty()) return;
  page.paragraph(fmt::format(
      "These are the differences in hypervolume between two checkers{} with its 95% interval. A "
      "star marks an interval that excludes 0; the others may be noise.",
      unpaired_volumes_text(scores).empty() ? " on the same seed, each as a mean" : ", each"));
  for (std::size_t error = 0; error < count_errors(scores); ++error) {
    TableRows rows{{"by " + judging_of(scores, error).title}};
    for (const auto& [one, other] : pairs) rows[0].push_back(fmt::format("{} − {}", one, other));
    for (const auto& [title, by_error] : scores) {
      const ScenarioScore& score = by_error[error];
      rows.push_back({title});
      for (const auto& [one, other] : pairs) {
        const CheckerScore* first = checker_in(score, one);
        const CheckerScore* second = checker_in(score, other);
        rows.back().push_back(first == nullptr || second == nullptr
                                  ? ""
                                  : marked_difference(first->lead[second - score.checkers.data()]));
      }
    }
    page.table(rows);
  }
}

/// Makes a figure with a chart for each scenario.
Figure grid_of(Scores scores, std::size_t error, std::string title,
               const std::function<Chart(const ScenarioScore&)>& chart) {
  Figure figure{.title = std::move(title),
                .columns = 3,
                .chart_size = scores.size() == 1 ? kFrontSize * 1.5 : kFrontSize};
  for (const TitledScore& titled : scores)
    figure.charts.emplace_back(chart(titled.by_error[error])).title = titled.title;
  return figure;
}

void add_fronts(Report& report, Scores scores) {
  Page& page = report.page.value();
  page.heading("The whole fronts");
  page.paragraph(
      "Each point is a threshold's mean over the seeds, and the band is the 95% interval of its "
      "error. Lower and further left is better. Runs without an update are drawn at 1.");
  if (scores.front().chosen().checkers.back().is_bound) {
    page.paragraph(
        "The dashed bound is the least deviation that any schedule of updates can reach with the "
        "replica twin, if it knows the whole run beforehand. Only another kind of twin can pass "
        "it.");
  }
  for (std::size_t error = 0; error < count_errors(scores); ++error) {
    const Judging judging = judging_of(scores, error);
    report.show(
        file_of("means", judging),
        grid_of(scores, error, fmt::format("Mean fronts by {}, with 95% intervals", judging.title),
                mean_fronts_chart));
  }
  page.paragraph(
      "A Pareto front holds the single runs that no other run of the same checker beats on both "
      "counts. It picks the luckiest seed of each threshold, so it promises more than the means "
      "above.");
  for (std::size_t error = 0; error < count_errors(scores); ++error) {
    const Judging judging = judging_of(scores, error);
    report.show(file_of("fronts", judging),
                grid_of(scores, error, "Pareto fronts by " + judging.title, fronts_chart));
  }
}

void add_runs(Report& report, Scores scores) {
  Page& page = report.page.value();
  page.heading("Runs by threshold");
  page.paragraph(
      "A point is a run, of up to five seeds. A low threshold buys a small error with many "
      "updates.");
  for (std::size_t i = 0; i < scores.size(); ++i) {
    const auto& [title, by_error] = scores[i];
    Figure figure{.title = title, .chart_size = kFrontSize};
    for (const ScenarioScore& score : by_error) {
      for (const CheckerScore& checker : score.checkers) {
        if (!checker.is_bound) figure.charts.push_back(thresholds_chart(score, checker));
      }
    }
    figure.columns = std::clamp<std::size_t>(figure.charts.size() / by_error.size(), 2, 4);
    report.show(fmt::format("scenario-{:02}.svg", i + 1), std::move(figure), i == 0 ? "" : title);
  }
}

void add_bytes(Report& report, Scores scores) {
  Page& page = report.page.value();
  page.heading("Bytes on the network");
  page.paragraph(
      "These are the Pareto fronts with all bytes in place of the updates. A checker that reads "
      "much has a floor that no threshold lowers. Runs of less than 1 kB are drawn at 1 kB.");
  report.show("fronts-bytes.svg", grid_of(scores, 0, "Pareto fronts by bytes", bytes_fronts_chart));
  if (!judging_of(scores).is_simulated) return;
  page.paragraph(
      "This is what each checker reads of the physical world in one run. It does not depend on the "
      "threshold.");
  std::vector<std::string> titles;
  for (const TitledScore& titled : scores) titles.push_back(titled.title);
  std::vector<BarSeries> series;
  for (const CheckerScore& checker : scores.front().chosen().checkers) {
    if (!checker.has_bytes) continue;
    BarSeries& bars = series.emplace_back(BarSeries{checker.name});
    for (const TitledScore& titled : scores)
      bars.values.push_back(
          checker_in(titled.chosen(), checker.name)->means.front().bytes_compared / 1000);
  }
  report.show("bytes.svg",
              {.title = "Bytes compared",
               .charts = {grouped_bars(titles, series, {.label = "kB in a run", .low = 0})},
               .chart_size = size_for_bars(titles.size(), series.size())});
}

}  // namespace

void report_findings(const Findings& findings, const Budget& budget, const std::string& scope,
                     Report& report) {
  const Scores scores = findings.scores;
  Page& page = report.page.value();
  add_verdict(report, findings.verdicts);
  report.text += scores_text(scores, budget);
  page.paragraph(scope);
  if (budget.given()) {
    page.heading("The best setting with " + describe(budget, judging_of(scores)));
    page.table(budget_table(scores, budget));
  }
  add_costs_at_target(page, scores);
  add_fronts(report, scores);
  add_hypervolumes(report, scores);
  add_leads(page, scores);
  add_runs(report, scores);
  if (std::ranges::any_of(scores.front().chosen().checkers, &CheckerScore::has_bytes))
    add_bytes(report, scores);
}

}  // namespace dronetwin
