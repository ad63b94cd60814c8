#include "link/channel.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <numeric>

#include "io/scene/link_trace.hpp"
#include "support/links.hpp"
#include "support/scenes.hpp"

// Outages and capacity, against formulas and values that were worked out by hand.
namespace dronetwin::test {
namespace {

using testing::Each;
using testing::ElementsAre;

/// Gives the lengths of the outages that end within so many ticks.
std::vector<int> outages_of(const Channel& channel, Time start, Time ticks) {
  std::vector<int> lengths;
  int length = 0;
  for (LinkState now = channel.at(start); now.time < start + ticks; now = channel.after(now)) {
    if (!now.is_out && length > 0) lengths.push_back(length);
    length = now.is_out ? length + 1 : 0;
  }
  return lengths;
}

TEST(Outages, HaveTheShareAndTheMeanLengthThatWereSetAndAGeometricTail) {
  constexpr Time kTicks = 300'000;
  for (const Time start : {Time{0}, Time{1} << 52}) {
    for (const auto& [loss, burst] : {std::pair{0.1, 10.0}, {0.3, 1.5}, {0.8, 5.0}}) {
      SCOPED_TRACE(testing::PrintToString(std::tuple(start, loss, burst)));
      const std::vector<int> lengths = outages_of({{.burst = burst}, loss, 0, 1}, start, kTicks);
      const auto count = static_cast<double>(lengths.size());
      const double ticks_out = std::accumulate(lengths.begin(), lengths.end(), 0.0);
      EXPECT_NEAR(ticks_out / kTicks, loss, 0.01);
      EXPECT_NEAR(ticks_out / count, burst, 0.06 * burst);
      for (const int ticks : {1, 3, 10, 25}) {
        const auto longer = std::ranges::count_if(lengths, [&](int each) { return each > ticks; });
        const double share = std::pow(1 - 1 / burst, ticks);
        EXPECT_NEAR(static_cast<double>(longer), share * count, 4 * std::sqrt(share * count) + 1);
      }
    }
  }
}

TEST(Outages, AlternateWithWorkingTicksAtTheShortestBurst) {
  const Channel channel({.burst = 1}, 0.5, 0, 1);
  for (const Time start : {Time{0}, (Time{1} << 52) + 5000}) {
    const std::vector<int> lengths = outages_of(channel, start, 1001);
    EXPECT_EQ(lengths.size(), 500);
    EXPECT_THAT(lengths, Each(1));
    EXPECT_NE(channel.at(start + 777).is_out, channel.at(start).is_out);
  }
}

TEST(Outages, TakeEveryTickAtALossOf1AndNoneWithoutALossOrABurst) {
  for (const Time time : {Time{0}, Time{1}, Time{12345}, Time{1} << 52}) {
    EXPECT_TRUE(Channel({.burst = 3}, 1, 0, 1).at(time).is_out);
    EXPECT_FALSE(Channel({.burst = 3}, 0, 0, 1).at(time).is_out);
    EXPECT_FALSE(Channel({}, 0.99, 0, 1).at(time).is_out);
  }
}

TEST(Outages, DependOnTheSeedAndNotOnTheRestOfTheLink) {
  const std::vector<int> lengths = outages_of({{.burst = 4}, 0.3, 0, 1}, 0, 500);
  EXPECT_EQ(outages_of({{.rate = 9, .burst = 4, .jitter = 2}, 0.3, 5, 1}, 0, 500), lengths);
  EXPECT_NE(outages_of({{.burst = 4}, 0.3, 0, 2}, 0, 500), lengths);
}

TEST(AChannel, IsTheSameAtATimeHoweverThatIsReached) {
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    std::mt19937_64 random(seed);
    Scenario scenario;
    draw_link(scenario, random, 1000);
    const double loss = 0.015 * static_cast<double>(seed);
    scenario.link.burst = std::max(1.0, shortest_burst(loss)) * static_cast<double>(1 + seed % 5);
    const Channel channel(scenario.link, loss, 0, seed);
    // The chain of outages starts afresh at the second of these.
    for (const Time middle : {Time{100}, Time{1} << 24, Time{999'999'999'999}}) {
      LinkState stepped = channel.at(middle - 100);
      while ((stepped = channel.after(stepped)).time < middle + 100) {
        const LinkState direct = channel.at(stepped.time);
        ASSERT_EQ(std::pair(direct.is_out, direct.capacity),
                  std::pair(stepped.is_out, stepped.capacity))
            << seed << " at " << stepped.time;
      }
    }
  }
}

std::vector<Microbytes> bytes_by_tick(const Channel& channel, Time first, Time ticks) {
  std::vector<Microbytes> bytes;
  for (Time time = first; time < first + ticks; ++time)
    bytes.push_back(channel.at(time).capacity / kMicrobytesPerByte);
  return bytes;
}

// The chances lie at 0, 10, 10 and 2000, and then at 2000, 2010, 2010 and 4000.
TEST(ATrace, CountsTheChancesInAnySpanAndRepeats) {
  const CapacityTrace trace("stalls", {0, 10, 10, 2000});
  EXPECT_EQ(trace.bytes_per_second(), 3000);
  for (const std::int64_t round : {0, 1, 1'000'000}) {
    const auto chances = [&](std::int64_t first, std::int64_t end) {
      return trace.chances(1000 * (2000 * round + first), 1000 * (end - first));
    };
    EXPECT_THAT((std::array{chances(0, 1), chances(1, 10), chances(10, 11), chances(11, 2000),
                            chances(1999, 2011), chances(5, 6005)}),
                ElementsAre(2, 0, 2, 0, 4, 12));
  }
  EXPECT_EQ(trace.chances(9'999, 1), 0);
  EXPECT_EQ(trace.chances(10'000, 1), 2);
  EXPECT_EQ(trace.chances(10'001, 999), 0);
}

TEST(ATrace, GivesEachTickItsBytesFromAStartThatTheSeedChooses) {
  const SharedTrace trace = trace_of({100, 300, 300, 300, 400});
  std::map<std::vector<Microbytes>, int> rounds;
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    const Channel channel({.trace = trace}, 0, 0, seed);
    ++rounds[bytes_by_tick(channel, 0, 4)];
    EXPECT_EQ(bytes_by_tick(channel, Time{1} << 52, 4), bytes_by_tick(channel, 0, 4));
  }
  using testing::Key;
  EXPECT_THAT(
      rounds,
      ElementsAre(Key(ElementsAre(0, 4500, 1500, 1500)), Key(ElementsAre(1500, 0, 4500, 1500)),
                  Key(ElementsAre(1500, 1500, 0, 4500)), Key(ElementsAre(4500, 1500, 1500, 0))));
  EXPECT_THAT(bytes_by_tick({{.rate = 2000, .trace = trace}, 0, 0, 1}, 0, 4),
              testing::UnorderedElementsAre(0, 1500, 1500, 2000));
  EXPECT_THAT(bytes_by_tick({{.tick = 0.8, .trace = trace}, 0, 0, 1}, 0, 3), Each(15'000));
}

TEST(ATrace, OfADriveGivesItsMeanRateOverARound) {
  SKIP_WITHOUT_REFERENCE_DATA("links");
  const SharedTrace trace = read_trace(read_source(*reference_data("links/att-lte-driving.up")));
  // The file has 19,101 lines, and its last is 120,002, which is 29 times 4,138.
  for (const std::uint64_t seed : {1, 2}) {
    const Channel channel({.tick = 0.029, .trace = trace}, 0, 0, seed);
    const std::vector<Microbytes> bytes = bytes_by_tick(channel, 77, 4138);
    EXPECT_EQ(std::accumulate(bytes.begin(), bytes.end(), Microbytes{0}), 19'101 * 1500);
    EXPECT_NEAR(channel.mean_rate().value(), 19'101 * 1500 / 4138.0, 1e-6);
    EXPECT_EQ(std::ranges::min(bytes), 0);
  }
}

}  // namespace
}  // namespace dronetwin::test
