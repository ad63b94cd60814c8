#include <gmock/gmock.h>

#include <cmath>

#include "io/chart/scale.hpp"
#include "io/chart/svg.hpp"
#include "io/files/table.hpp"
#include "studies/fronts/charts.hpp"
#include "studies/run/history.hpp"

namespace dronetwin::test {
namespace {

std::vector<std::string> tick_labels(const Axis& axis, double low, double high) {
  Extent data;
  data.add(low);
  data.add(high);
  const Scale scale(axis, data, 6);
  std::vector<std::string> labels;
  for (const AxisTick& tick : scale.ticks()) labels.push_back(tick.label);
  return labels;
}

TEST(ChartScale, HasRoundTicks) {
  EXPECT_THAT(tick_labels({}, 0, 97), testing::ElementsAre("0", "20", "40", "60", "80", "100"));
  EXPECT_THAT(tick_labels({.log = true}, 0.1, 100), testing::ElementsAre("0.1", "1", "10", "100"));
  EXPECT_THAT(tick_labels({.whole = true}, 0, 2), testing::ElementsAre("0", "1", "2"));
}

TEST(ChartScale, ByTheRootSpreadsWhatIsNearZero) {
  EXPECT_THAT(tick_labels({.high = 1.2, .root = true}, 0, 1),
              testing::ElementsAre("0", "0.02", "0.1", "0.2", "0.5", "1"));
  const Scale scale({.high = 1, .root = true}, {}, 6);
  EXPECT_DOUBLE_EQ(scale.share(0.04), 0.2);
  EXPECT_DOUBLE_EQ(scale.value(0.2), 0.04);
}

TEST(ChartSvg, AGridHasOneLegend) {
  const Chart chart{.series = {{.name = "mine", .points = {{0, 0}, {1, 1}}}}};
  const std::string svg = figure_svg({.charts = {chart, chart, chart}, .columns = 2});
  EXPECT_NE(svg.find(">mine<"), std::string::npos);
  EXPECT_EQ(svg.find(">mine<"), svg.rfind(">mine<"));
}

TEST(MeanFronts, LeaveOutBeatenThresholdsAndHaveStudentsBand) {
  ThresholdMean good{{.updates = 10, .error = 0.02}};
  for (const double seed : {0.01, 0.02, 0.03}) good.by_seed.add(seed);
  const ScenarioScore score{.baselines = {.free = 0.1},
                            .checkers = {{.name = "a", .means = {{{20, 0.03}}, good}}}};
  const Chart chart = mean_fronts_chart(score);
  ASSERT_EQ(chart.series.at(0).points.size(), 1);
  EXPECT_NEAR(chart.bands.at(0).other.at(0).x, 0.2 + 4.3027 * 0.1 / std::sqrt(3), 1e-3);
  EXPECT_DOUBLE_EQ(with_plain_error(chart, score).series[0].points[0].x, 0.02);
}

using Triple = std::array<double, 3>;
using Matrix = std::array<Triple, 3>;

Triple times(const Matrix& matrix, const Triple& v) {
  Triple product{};
  for (std::size_t i = 0; i < 3; ++i)
    product[i] =
        std::clamp(matrix[i][0] * v[0] + matrix[i][1] * v[1] + matrix[i][2] * v[2], 0.0, 1.0);
  return product;
}

/// In CIELAB, as an eye with that matrix sees it.
Triple as_seen(Colour colour, const Matrix& eye) {
  Triple light{};
  for (int i = 0; i < 3; ++i) light[i] = std::pow((colour.channel(i) / 255.0 + 0.055) / 1.055, 2.4);
  const Triple xyz =
      times({{{0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}}},
            times(eye, light));
  const double y = std::cbrt(xyz[1]);
  return {116 * y - 16, 500 * (std::cbrt(xyz[0]) - y), 200 * (y - std::cbrt(xyz[2]))};
}

TEST(Palette, KeepsItsSeriesApartForTheColourBlind) {
  // Deuteranopia and protanopia, by Machado, Oliveira and Fernandes (2009).
  constexpr std::array<Matrix, 2> kEyes{
      {{{{0.367, 0.861, -0.228}, {0.280, 0.673, 0.047}, {-0.012, 0.043, 0.969}}},
       {{{0.152, 1.053, -0.205}, {0.115, 0.786, 0.099}, {-0.004, -0.048, 1.052}}}}};
  for (const Palette& palette : {kLightPalette, kDarkPalette}) {
    for (const Matrix& eye : kEyes) {
      for (std::size_t pair = 0; pair < 49; ++pair) {
        const Triple a = as_seen(palette[series_ink(pair / 7)], eye);
        const Triple b = as_seen(palette[series_ink(pair % 7)], eye);
        EXPECT_TRUE(pair / 7 == pair % 7 || std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) > 20)
            << pair / 7 << " and " << pair % 7;
      }
    }
  }
}

TEST(ChartSvg, KeepsTextAsText) {
  const std::string svg = figure_svg(
      {.title = "<b>&", .charts = {{.series = {{.name = "<i>", .points = {{0, 0}, {1, 1}}}}}}});
  EXPECT_THAT(svg, testing::AllOf(testing::HasSubstr("&lt;b&gt;&amp;"),
                                  testing::Not(testing::HasSubstr("<i>"))));
}

TEST(Csv, KeepsTextAsTextAndNumbersExact) {
  EXPECT_EQ(csv_line(Row{"=1+1", "a,\"b\"", 0.1 + 0.2, -3}),
            "'=1+1,\"a,\"\"b\"\"\",0.30000000000000004,-3\n");
}

TEST(History, StaysBoundedAndKeepsPeaksAndUpdates) {
  History history;
  for (Time time = 1; time <= 5000; ++time) {
    history.add({.time = time,
                 .utility_physical = 0.5,
                 .distances = {time == 77 ? 9.0 : 1.0},
                 .updated = time == 77});
  }
  ASSERT_EQ(history.samples().size(), 625);
  EXPECT_EQ(
      history.samples()[9],
      (Sample{.time = 80, .ticks = 8, .utility_physical = 0.5, .distances = {9}, .updated = true}));
}

}  // namespace
}  // namespace dronetwin::test
