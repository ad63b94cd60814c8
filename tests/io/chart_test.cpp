#include <gmock/gmock.h>

#include "io/chart/scale.hpp"
#include "io/chart/svg.hpp"
#include "io/files/table.hpp"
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
