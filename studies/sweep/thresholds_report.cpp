#include <fmt/format.h>

#include <algorithm>

#include "io/chart/bars.hpp"
#include "io/text/text_table.hpp"
#include "studies/estimate.hpp"
#include "studies/sweep/answers.hpp"
#include "studies/sweep/charts.hpp"
#include "studies/sweep/report.hpp"
#include "studies/sweep/score_views.hpp"

namespace dronetwin {
namespace {

using Scores = std::span<const TitledScore>;
constexpr Vec2 kFrontSize{360, 290};

/// A row a scenario, and a column a checker.
template <class Cell>
TableRows by_checker(Scores scores, std::string_view corner, Cell cell) {
  TableRows rows{{std::string(corner)}};
  for (const CheckerScore& checker : scores.front().score.checkers)
    rows[0].emplace_back(checker.name);
  for (const auto& [title, score, problem, design] : scores) {
    rows.push_back({title});
    for (const CheckerScore& checker : score.checkers) rows.back().push_back(cell(checker));
  }
  return rows;
}

/// They come first, on the page and in the text.
void add_answers(Report& report, Scores scores) {
  const std::vector<Answer> answers = find_answers(scores);
  std::string text;
  for (const std::string& line : answer_lines(answers)) {
    report.page.value().paragraph(line, true);
    for (const std::string& part : wrapped(printable(line), 100)) text += part + "\n";
  }
  if (answers.size() > 1) {
    const std::string legend =
        "* marks a lead over the next best whose 95% interval, paired by seed, excludes 0.";
    report.page->table(answers_table(answers));
    report.page->paragraph(legend);
    text += "\n" + text_table(answers_table(answers), "llrlr") + legend + "\n";
  }
  report.text.insert(0, text + "\n");
}

void add_hypervolumes(Page& page, Scores scores) {
  page.heading("Hypervolume");
  page.paragraph(
      "The share of the square up to (free deviation, an update in every step) that a checker's "
      "runs dominate. Larger is better, and each row's best checker is bold. "
      "The first figure pools all seeds, as the paper does, and so grows with their number. In "
      "brackets is the mean over single seeds, with its 95% interval.");
  for (const Measure measure : kMeasures) {
    const auto volume = [measure](const CheckerScore& checker) {
      return checker.by[measure].hypervolume;
    };
    const auto cell = [&](const CheckerScore& checker) {
      return fmt::format("{:.4f} ({})", volume(checker),
                         with_margin(checker.by[measure].seed_hypervolume));
    };
    page.table(
        by_checker(scores, fmt::format("by {}", kMeasureTitles[measure]), cell),
        [&](std::size_t row, std::size_t column) {
          const std::vector<CheckerScore>& checkers = scores[row].score.checkers;
          const auto rivals = std::span(checkers).first(checkers.front().by[measure].lead.size());
          return volume(checkers[column]) == volume(*std::ranges::max_element(rivals, {}, volume));
        });
  }
}

void add_hypervolume_chart(Report& report, Scores scores) {
  const std::size_t count = scores.front().score.checkers.size();
  Figure figure{
      .title = "Hypervolume",
      .subtitle = "The mean over single seeds, with its 95% interval. Further right is better.",
      .columns = 2,
      .chart_size = {548, size_for_bars(scores.size(), count).y}};
  for (const Measure measure : kMeasures) {
    std::vector<std::string> titles;
    std::vector<BarSeries> series(count);
    for (const TitledScore& titled : scores) {
      titles.push_back(shortened(titled.title, 36));
      for (std::size_t i = 0; i < count; ++i) {
        const Estimate& volume = titled.score.checkers[i].by[measure].seed_hypervolume;
        series[i].name = titled.score.checkers[i].name;
        series[i].values.push_back(volume.mean());
        series[i].margins.push_back(volume.ci95().value_or(0));
      }
    }
    figure.charts.emplace_back(grouped_dots(titles, series, {.label = "hypervolume"})).title =
        fmt::format("By {}", kMeasureTitles[measure]);
  }
  report.show("hypervolumes.svg", std::move(figure));
}

void add_leads(Page& page, Scores scores) {
  constexpr std::size_t kMostForAllPairs = 4;
  const std::vector<CheckerScore>& checkers = scores.front().score.checkers;
  const std::size_t count = checkers.front().by[kDeviation].lead.size();
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t one = 0; one < (count <= kMostForAllPairs ? count : 1); ++one) {
    for (std::size_t other = one + 1; other < count; ++other) pairs.emplace_back(one, other);
  }
  if (pairs.empty()) return;
  page.heading("A lead, or noise?");
  page.paragraph(
      "The difference in hypervolume between two checkers on the same seed, as a mean with its 95% "
      "interval. It is bold where that interval excludes 0; the others may be noise.");
  for (const Measure measure : kMeasures) {
    const auto lead = [&](std::size_t row, std::size_t pair) {
      return scores[row].score.checkers[pairs[pair].first].by[measure].lead[pairs[pair].second];
    };
    TableRows rows{{fmt::format("by {}", kMeasureTitles[measure])}};
    for (const auto& [one, other] : pairs)
      rows[0].push_back(fmt::format("{} − {}", checkers[one].name, checkers[other].name));
    for (std::size_t row = 0; row < scores.size(); ++row) {
      rows.push_back({scores[row].title});
      for (std::size_t pair = 0; pair < pairs.size(); ++pair)
        rows.back().push_back(with_margin(lead(row, pair), true));
    }
    page.table(rows,
               [&](std::size_t row, std::size_t pair) { return lead(row, pair).clear_of_zero(); });
  }
}

void add_updates_needed(Page& page, Scores scores) {
  page.heading("Updates for a tenth of the free deviation");
  page.paragraph(
      "The fewest mean updates among the thresholds that keep the mean deviation within 10% of the "
      "free deviation. A dash means that none does.");
  TableRows rows = by_checker(scores, "scenario", [](const CheckerScore& checker) {
    return updates_text(checker.by[kDeviation].at_10pct);
  });
  rows[0].emplace_back("free deviation");
  for (std::size_t i = 0; i < scores.size(); ++i)
    rows[i + 1].push_back(share_text(scores[i].score.reference.free_deviation));
  page.table(rows);
  page.paragraph(
      "The least mean bytes on the link for the same: what the checker reads in every tick, and "
      "what the updates carry.");
  page.table(by_checker(scores, "bytes on the link", [](const CheckerScore& checker) {
    return bytes_text(checker.fewest_bytes);
  }));
  page.paragraph(
      "Few settings reach a tenth by the forecast deviation, so these are the updates for a fifth "
      "of it.");
  page.table(by_checker(scores, "updates, by the forecast", [](const CheckerScore& checker) {
    return updates_text(checker.forecast_at_20pct);
  }));
}

/// A chart a scenario.
Figure grid_of(Scores scores, std::string title,
               const std::function<Chart(const ScenarioScore&)>& chart) {
  Figure figure{.title = std::move(title),
                .columns = 3,
                .chart_size = scores.size() == 1 ? kFrontSize * 1.5 : kFrontSize};
  for (const TitledScore& titled : scores)
    figure.charts.emplace_back(chart(titled.score)).title = titled.title;
  return figure;
}

void add_fronts(Report& report, Scores scores) {
  Page& page = report.page.value();
  page.heading("Pareto fronts");
  if (scores.front().score.checkers.back().is_bound()) {
    page.paragraph(
        "The dashed bound is the least deviation that any schedule of updates can reach with the "
        "paper's twin, if it knows the whole run beforehand. Only another kind of twin can pass "
        "it.");
  }
  page.paragraph(
      "The runs that no other run of the same checker beats on both counts. Lower and further left "
      "is better. Runs without an update are drawn at 1. The deviation is on a square-root scale, "
      "which gives room to what is near 0.");
  constexpr std::array kEndings{"-deviation.svg", "-forecast.svg"};
  for (const Measure measure : kMeasures) {
    report.show(fmt::format("fronts{}", kEndings[measure]),
                grid_of(scores, fmt::format("Pareto fronts by {}", kMeasureTitles[measure]),
                        [&](const ScenarioScore& score) { return fronts_chart(score, measure); }));
  }
  page.paragraph(
      "Those fronts pick the luckiest seed of each threshold. These are what to expect: each point "
      "is a threshold's mean over the seeds, and the band is the 95% interval of its deviation.");
  for (const Measure measure : kMeasures) {
    report.show(
        fmt::format("means{}", kEndings[measure]),
        grid_of(scores,
                fmt::format("Mean fronts by {}, with 95% intervals", kMeasureTitles[measure]),
                [&](const ScenarioScore& score) { return mean_fronts_chart(score, measure); }));
  }
}

void add_thresholds(Report& report, Scores scores) {
  Page& page = report.page.value();
  page.heading("Runs by threshold");
  page.paragraph(
      "A point is a run, of up to five seeds. A low threshold buys little deviation with many "
      "updates.");
  for (std::size_t i = 0; i < scores.size(); ++i) {
    const auto& [title, score, problem, design] = scores[i];
    Figure figure{.title = title, .chart_size = kFrontSize};
    for (const Measure measure : kMeasures) {
      for (const CheckerScore& checker : score.checkers) {
        if (!checker.by[measure].sample.empty())
          figure.charts.push_back(thresholds_chart(score, checker, measure));
      }
    }
    figure.columns = std::clamp<std::size_t>(figure.charts.size() / 2, 2, 4);
    report.show(fmt::format("scenario-{:02}.svg", i + 1), std::move(figure), i == 0 ? "" : title);
  }
}

void add_bytes(Report& report, Scores scores) {
  Page& page = report.page.value();
  page.heading("The cost of the link");
  page.paragraph(
      "The same fronts with all bytes in place of the updates. A checker that reads much has a "
      "floor that no threshold lowers. Runs of less than 1 kB are drawn there.");
  report.show("fronts-bytes.svg", grid_of(scores, "Pareto fronts by bytes", bytes_fronts_chart));
  page.paragraph(
      "What each checker reads of the physical world in one run. It does not depend on the "
      "threshold.");
  std::vector<std::string> titles;
  std::vector<BarSeries> series(scores.front().score.checkers.front().by[kDeviation].lead.size());
  for (const auto& [title, score, problem, design] : scores) {
    titles.push_back(title);
    for (std::size_t i = 0; i < series.size(); ++i) {
      series[i].name = score.checkers[i].name;
      series[i].values.push_back(score.checkers[i].means.front().bytes_compared / 1000);
    }
  }
  report.show("bytes.svg",
              {.title = "Bytes compared",
               .charts = {grouped_bars(titles, series, {.label = "kB in a run", .low = 0})},
               .chart_size = size_for_bars(titles.size(), series.size())});
}

}  // namespace

void report_thresholds(const SweepJob& job, const SweepResult& result, const Budget& budget,
                       Report& report) {
  const Scores scores = result.scores;
  Page& page = report.page.emplace(sweep_page(job, "which checker, at which threshold?"));
  add_answers(report, result.rivals);
  report.text += scores_text(scores, budget);
  page.paragraph(describe(job) +
                 ". Deviation is the mean gap in utility between the two worlds, with each tick "
                 "scored after its update. "
                 "Forecast deviation scores it before, as the twin predicted it. Free deviation is "
                 "that of a twin that is never updated.");
  if (budget.given()) {
    page.heading("The best setting with " + describe(budget));
    page.table(budget_table(scores, budget));
  }
  add_hypervolumes(page, scores);
  add_hypervolume_chart(report, scores);
  add_leads(page, scores);
  add_updates_needed(page, scores);
  add_fronts(report, scores);
  add_thresholds(report, scores);
  add_bytes(report, scores);
}

}  // namespace dronetwin
