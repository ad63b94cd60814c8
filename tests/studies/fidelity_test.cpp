#include "studies/fidelity/fidelity.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <numeric>
#include <random>

#include "support/sandbox.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

Fidelity fidelity_of(const TracePair& traces) {
  return measure_fidelity(traces, [](double /*more*/) {});
}
Fidelity fidelity_of(std::vector<double> physical, std::vector<double> digital, double mad = 0.5) {
  return fidelity_of({{{"x", std::move(physical), std::move(digital), mad}}});
}

std::vector<double> ramp(std::size_t rows, double first = 0) {
  std::vector<double> values(rows);
  std::iota(values.begin(), values.end(), first);
  return values;
}

TracePair random_traces(unsigned seed, std::size_t rows, std::size_t columns) {
  std::mt19937 random(seed);
  const auto draw = [&](std::size_t count, unsigned levels, double unit) {
    std::vector<double> values(count);
    for (double& value : values) value = static_cast<double>(random() % levels) * unit;
    return values;
  };
  TracePair traces{.columns = {{"x", draw(rows, 30, 0.1), draw(columns, 30, 0.1), 0.75}},
                   .low_weight = 0.3,
                   .gap_open = 0.3 * (seed % 4),
                   .gap_extend = 0.05 * (seed % 3)};
  if (seed % 2 == 0) traces.columns[0].low_complexity = {0.5, 1.5};
  if (seed % 5 == 0)
    traces.columns.push_back({.name = "mode",
                              .physical = draw(rows, 2, 1),
                              .digital = draw(columns, 2, 1),
                              .exact = true});
  return traces;
}

double best_by_brute_force(const TracePair& traces, std::size_t i = 0, std::size_t j = 0,
                           Operation last = Operation::match) {
  const auto gap = [&](Operation kind) {
    return traces.gap_extend + (last == kind ? 0 : traces.gap_open);
  };
  const bool down = i < traces.physical_rows();
  const bool across = j < traces.digital_rows();
  double best = down || across ? -INFINITY : 0;
  if (down && across)
    best = traces.similarity(i, j).value_or(0) + best_by_brute_force(traces, i + 1, j + 1);
  if (down)
    best = std::max(best, best_by_brute_force(traces, i + 1, j, Operation::physical_only) -
                              gap(Operation::physical_only));
  if (across)
    best = std::max(best, best_by_brute_force(traces, i, j + 1, Operation::digital_only) -
                              gap(Operation::digital_only));
  return best;
}

/// Also checks that it holds every row once, in order.
double score_again(const TracePair& traces, const Fidelity& fidelity) {
  std::pair<std::size_t, std::size_t> next;
  double score = 0;
  for (const AlignedRow& row : fidelity.alignment.rows) {
    EXPECT_EQ(std::pair(row.physical, row.digital), next);
    next = {row.physical + (row.has_physical() ? 1 : 0), row.digital + (row.has_digital() ? 1 : 0)};
    if (row.operation == Operation::match)
      score += traces.similarity(row.physical, row.digital).value();
  }
  EXPECT_EQ(next, std::pair(traces.physical_rows(), traces.digital_rows()));
  for (const Stretch& stretch : fidelity.stretches)
    score -= stretch.first.operation > Operation::mismatch ? traces.gap_cost(stretch.length) : 0;
  return score;
}

TEST(Similarity, IsTheMeanOfWeightedTermsOrNothing) {
  TracePair traces{.columns = {{"x", {1, 0.05, 2}, {1.5, 0}, 2, false, {{-0.1, 0.1}}},
                               {"mode", {7, 7, 8}, {7, 7}, 0.5, true}},
                   .low_weight = 0.1};
  EXPECT_EQ(traces.similarity(0, 0), (0.75 + 1) / 2);
  EXPECT_EQ(traces.similarity(0, 1), (0.5 * 0.1 + 1) / 2);
  EXPECT_DOUBLE_EQ(traces.similarity(1, 1).value(), (0.975 * 0.05 + 1) / 2);
  EXPECT_FALSE(traces.similarity(2, 0));
  traces.columns[0].mad = 0.5;
  EXPECT_FALSE(traces.similarity(0, 0));
}

TEST(Alignment, IsOptimalOnShortTraces) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    const TracePair traces = random_traces(seed, 1 + seed % 7, 1 + seed / 7 % 6);
    const Fidelity fidelity = fidelity_of(traces);
    ASSERT_NEAR(fidelity.alignment.score, best_by_brute_force(traces), 1e-12) << seed;
    ASSERT_NEAR(score_again(traces, fidelity), fidelity.alignment.score, 1e-12) << seed;
  }
}

TEST(Alignment, IsWorthItsScoreAcrossTilesAndAtVeryDifferentLengths) {
  unsigned seed = 0;
  for (const auto& [rows, columns] : {std::pair(700, 650),
                                      {192, 384},
                                      {193, 191},
                                      {1, 9000},
                                      {9000, 3},
                                      {1000, 250},
                                      {385, 900}}) {
    const TracePair traces = random_traces(++seed, rows, columns);
    const Fidelity fidelity = fidelity_of(traces);
    EXPECT_NEAR(score_again(traces, fidelity), fidelity.alignment.score, 1e-7)
        << rows << " by " << columns;
  }
}

TEST(Fidelity, OfIdenticalShiftedAndUnrelatedTraces) {
  const Fidelity same = fidelity_of(ramp(500), ramp(500));
  EXPECT_EQ(std::tuple(same.alignment.score, same.verdict(), same.distances.value().frechet,
                       same.dtw, same.lcss_percent),
            std::tuple(500, "faithful", 0, 0, 100));

  const Fidelity shifted = fidelity_of(ramp(500), ramp(500, -40));
  EXPECT_NEAR(shifted.alignment.score, 460 - 2 * (1 + 4), 1e-9);
  EXPECT_EQ(std::tuple(shifted.verdict(), shifted.matched_percent, shifted.gap_percent,
                       shifted.gap_runs, shifted.mean_gap_length),
            std::tuple("low", 92, 16, 2, 40));
  EXPECT_EQ(shifted.departures(1).at(0).first.operation, Operation::digital_only);

  const Fidelity unrelated = fidelity_of(ramp(50), ramp(50, 1000));
  EXPECT_EQ(
      std::tuple(unrelated.alignment.score, unrelated.verdict(), unrelated.mismatched_percent),
      std::tuple(0, "unfaithful", 100));
  EXPECT_FALSE(unrelated.distances);
}

TEST(Fidelity, HasDistancesAndBaselinesWorkedOutByHand) {
  // Paired row by row they differ by 0, 1 and 0, but the walker may wait for the dog.
  const Fidelity fidelity = fidelity_of({0, 0, 1}, {0, 1, 1}, 10);
  EXPECT_EQ(fidelity.distances.value().euclidean, 1.0 / 3);
  EXPECT_EQ(fidelity.distances.value().frechet, 0);
  EXPECT_EQ(fidelity_of({1, 2, 3}, {1, 3, 5, 5}).dtw, 1 + 2 + 2);
  EXPECT_EQ(fidelity_of({1, 2, 3}, {1, 3, 5, 5}).lcss_percent, 50);
  const Fidelity low = fidelity_of({{{"x", {0, 5}, {0.1, 5.4}, 1, false, {{-1, 1}}}}});
  EXPECT_NEAR(low.distances.value().euclidean, 0.25, 1e-12);
  EXPECT_NEAR(low.distances_outside_low.value().euclidean, 0.4, 1e-12);
}

TEST(FidelityCommand, KeepsOurScoresOnTheAuthorsTracesAndComesNearTheirTable2) {
  SKIP_WITHOUT_REFERENCE_DATA("fidelity");
  const Sandbox box;
  box.run("ln -s '" + reference_data("fidelity").value().string() + "'/* .");
  const std::string incubator = "incubator-physical.csv incubator-";
  const std::string car =
      "car-physical.csv car-digital.csv --mad xPos=3 --mad yPos=3 --mad speed=3 --mad distance=1.5 "
      "--mad angle=0.15 --mad light=0.15 --exact isMoving --exact bump --exact action";
  // Only the last column is from the paper. The others are this project's own results, though the
  // authors' program gives the same score in the second and the fourth row.
  struct Case {
    std::string flags;
    double our_score;
    double our_percent;
    std::optional<double> published_percent{};
  };
  for (const auto& [flags, our_score, our_percent, published_percent] : std::vector<Case>{
           {incubator + "4p.csv --mad temperature=0.2", 742.210533, 89.74, 89.65},
           {incubator + "4p.csv --mad temperature=1.2", 970.486164, 97.06, 97.59},
           {incubator + "2p.csv --mad temperature=1.2", 593.575641, 74.40, 75.37},
           {incubator + "2p.csv --mad 'temperature(degrees)=2'", 676.085163, 81.00, 83.76},
           {"lift-physical.csv lift-digital.csv --mad accel=0.15 --low accel=-0.1:0.1", 44.182802,
            91.35},
           {car, 166.091796, 86.32}}) {
    const Json summary = box.json("dronetwin fidelity --out out --force " + flags);
    const double percent = summary["matched_percent"];
    EXPECT_NEAR(summary["score"].get<double>(), our_score, 1e-4) << flags;
    EXPECT_NEAR(percent, our_percent, 0.5) << flags;
    // The paper's alignments are not quite optimal, so they match other rows: see docs/fidelity.md.
    if (published_percent) {
      EXPECT_NEAR(percent, *published_percent, 3) << flags;
    }
    double score = 0;
    std::string last;
    for (const CsvRecord& row : box.csv("out/alignment.csv")) {
      const bool opens = std::exchange(last, row.at("operation")) != row.at("operation");
      score +=
          row.at("similarity").empty() ? (opens ? -1.1 : -0.1) : std::stod(row.at("similarity"));
    }
    EXPECT_NEAR(score, our_score, 1e-4) << flags;
  }
}

TEST(FidelityCommand, JudgesRunFoldersAndComparesSeveralTracesAtSeveralMads) {
  const Sandbox box;
  box.json("dronetwin run scene4 --out kept");
  box.json("dronetwin run scene4 --checker none --out free");
  EXPECT_EQ(box.json("dronetwin fidelity kept")["verdict"], "faithful");
  EXPECT_EQ(box.json("dronetwin fidelity free")["verdict"], "unfaithful");
  const Json results = box.json(
      "dronetwin fidelity kept/physical.csv kept/digital.csv free/digital.csv --mad "
      "utility=0.025:0.225:3 --out out")["results"];
  ASSERT_EQ(results.size(), 6);
  EXPECT_LT(results[3]["matched_percent"], results[5]["matched_percent"]);
  EXPECT_EQ(box.csv("out/fidelity.csv").at(5).at("mad:utility"), "0.225");
  EXPECT_TRUE(box.has("out/fidelity.svg") && box.has("out/alignment-2.svg"));
}

}  // namespace
}  // namespace dronetwin::test
