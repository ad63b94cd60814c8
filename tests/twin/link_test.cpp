#include "link/link.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <map>

#include "support/links.hpp"

// Packets on a link by itself, against formulas and values that were worked out by hand.
namespace dronetwin::test {
namespace {

/// A link whose packets each carry a label.
struct Wire {
  explicit Wire(Channel of_the_link) : channel(std::move(of_the_link)) {
    link.begin_tick(channel.at(0));
  }

  bool send(int label, std::uint64_t bytes, PacketKind kind = PacketKind::update,
            Index stream = 0) {
    return link.send(channel, kind, stream, bytes, label);
  }
  void finish_ticks(Time ticks) {
    for (Time tick = 0; tick < ticks; ++tick) {
      link.transmit(
          channel, [](const Packet&) { return false; }, [](const Packet&) {});
      const auto note = [&](const auto& parcel) { arrived[parcel.cargo] = link.state().time; };
      link.receive_at_twin(note);
      link.receive_at_system(note);
      link.begin_tick(channel.after(link.state()));
    }
  }
  std::uint64_t bytes_gone() const {
    return link.traffic()[PacketKind::update].bytes + link.traffic()[PacketKind::reading].bytes;
  }

  Channel channel;
  Link<int> link{LinkState{}};
  std::map<int, Time> arrived;  ///< This gives the tick of each label.
};

using Arrivals = std::map<int, Time>;

TEST(TheQueue, DeliversAPacketADelayAfterItsLastByteHasLeft) {
  for (const double rate : {0.125, 0.75, 1.0, 2.5, 33.0, 100.0, 1e12}) {
    for (const std::uint64_t bytes : {1, 5, 99, 100, 101}) {
      for (const auto& [delay, header] : {std::pair<Time, std::uint64_t>{0, 0}, {3, 0}, {1, 7}}) {
        Wire wire({{.rate = rate, .header = header}, 0, delay, 1});
        wire.send(1, bytes);
        const auto ticks = static_cast<Time>(std::ceil(static_cast<double>(bytes + header) / rate));
        wire.finish_ticks(ticks + delay + 2);
        EXPECT_EQ(wire.arrived, (Arrivals{{1, ticks - 1 + delay}})) << bytes << " at " << rate;
        EXPECT_EQ(wire.bytes_gone(), bytes + header);
      }
    }
  }
}

TEST(TheQueue, AddsUpATenthOfAByteWithoutRounding) {
  Wire wire({{.rate = 0.1}, 0, 0, 1});
  wire.send(1, 30);
  wire.finish_ticks(125);
  EXPECT_EQ(wire.bytes_gone(), 12);
  wire.finish_ticks(200);
  EXPECT_EQ(wire.arrived, (Arrivals{{1, 299}}));
}

TEST(TheQueue, SharesATickAmongPacketsAndSavesNothingFromAnIdleOne) {
  Wire wire({{.rate = 10}, 0, 0, 1});
  wire.finish_ticks(5);
  for (const Index stream : {1, 2, 3})
    wire.send(static_cast<int>(stream), 7, PacketKind::update, stream);
  wire.send(4, 9, PacketKind::reading);
  wire.finish_ticks(5);
  EXPECT_EQ(wire.arrived, (Arrivals{{1, 5}, {2, 6}, {3, 7}, {4, 7}}));
}

TEST(TheQueue, GivesANewerPacketThePlaceOfOneThatHasNotStartedToLeave) {
  Wire wire({{.rate = 10}, 0, 0, 1});
  EXPECT_TRUE(wire.send(1, 30));
  wire.finish_ticks(1);
  EXPECT_TRUE(wire.send(2, 500)) << "the first has started";
  EXPECT_TRUE(wire.send(3, 500, PacketKind::reading));
  EXPECT_TRUE(wire.send(4, 10, PacketKind::update, 1)) << "this is a drone's own";
  wire.finish_ticks(1);
  EXPECT_FALSE(wire.send(5, 10, PacketKind::reading));
  EXPECT_FALSE(wire.send(6, 20));
  wire.finish_ticks(200);
  EXPECT_EQ(wire.arrived, (Arrivals{{1, 2}, {6, 4}, {5, 5}, {4, 6}}));
  EXPECT_EQ(wire.bytes_gone(), 30 + 20 + 10 + 10);
}

TEST(TheQueue, StaysShortAndUsesJustItsCapacityWhenFlooded) {
  constexpr Index kStreams = 3;
  for (const LinkSettings& settings : {LinkSettings{.rate = 0.7},
                                       {.rate = 130.5, .header = 9},
                                       {.rate = 900, .trace = trace_of({5, 5, 800})}}) {
    Wire wire({settings, 0.2, 1, 1});
    std::mt19937_64 random(1);
    Microbytes capacity = 0;
    for (int tick = 0; tick < 500; ++tick) {
      wire.send(tick, 900 + random() % 300, PacketKind::reading);
      for (Index stream = 0; stream < kStreams; ++stream)
        wire.send(tick, 1 + random() % 300, PacketKind::update, stream);
      ASSERT_LE(wire.link.queue().size(), 1 + kStreams + 1) << "one of each, and one that leaves";
      capacity += wire.link.state().capacity;
      wire.finish_ticks(1);
      ASSERT_EQ(wire.bytes_gone(), capacity / kMicrobytesPerByte) << tick;
    }
  }
}

TEST(TheQueue, LosesAPacketIfAnyOfItsBytesLeavesInAnOutage) {
  Wire wire({{.rate = 10, .burst = 2}, 0.3, 0, 1});
  Arrivals expected;
  for (int label = 0; label < 200; ++label) {
    const Time first = 3 * Time{label};
    const auto works = [&](Time later) { return !wire.channel.at(first + later).is_out; };
    if (works(0) && works(1) && works(2)) expected[label] = first + 2;
    wire.send(label, 30);
    wire.finish_ticks(3);
  }
  EXPECT_EQ(wire.arrived, expected);
  EXPECT_NEAR(static_cast<double>(expected.size()), 200 * 0.7 * std::pow(1 - 0.5 * 0.3 / 0.7, 2),
              25);
  EXPECT_EQ(wire.bytes_gone(), 200 * 30) << "a lost packet has left too";
}

TEST(TheWayBack, HasTheDelayAndTheOutagesButNoLimit) {
  Wire wire({{.rate = 1, .burst = 3, .header = 50}, 0.4, 2, 1});
  Arrivals expected;
  for (int tick = 0; tick < 100; ++tick) {
    if (!wire.link.state().is_out) expected[tick] = tick + 2;
    wire.link.send_back(wire.channel, PacketKind::request, 0, tick);
    wire.finish_ticks(1);
  }
  wire.finish_ticks(2);
  EXPECT_EQ(wire.arrived, expected);
  EXPECT_THAT(expected.size(), testing::AllOf(testing::Gt(30), testing::Lt(90)));
  EXPECT_EQ(wire.link.traffic()[PacketKind::request].bytes, 100 * 50);
}

TEST(Jitter, AddsEachOfItsValuesAsOftenAndWhateverIsLost) {
  constexpr int kPackets = 10'000;
  Wire wire({{.jitter = 4}, 0.25, 2, 1});
  for (int tick = 0; tick < kPackets; ++tick) {
    wire.send(tick, 10);
    wire.finish_ticks(1);
  }
  wire.finish_ticks(6);
  std::map<Time, int> flights;
  for (const auto& [sent, arrived] : wire.arrived) ++flights[arrived - sent];
  EXPECT_EQ(flights.size(), 5);
  for (Time flight = 2; flight <= 6; ++flight)
    EXPECT_NEAR(flights[flight], kPackets * 0.75 / 5, 130) << flight;
  const Flow flow = wire.link.traffic()[PacketKind::update];
  EXPECT_NEAR(static_cast<double>(flow.ticks_taken) / static_cast<double>(flow.arrivals), 4, 0.06);
}

}  // namespace
}  // namespace dronetwin::test
