#include <gmock/gmock.h>

#include <numbers>

#include "sim/presence.hpp"
#include "support/scenes.hpp"
#include "twin/choosing.hpp"
#include "twin/physical_source.hpp"

// The scores of `priority`, worked out by hand from docs/updates.md.
namespace dronetwin::test {
namespace {

using testing::DoubleEq;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::Pair;

/// Each whole number is a level of a coordinate, and the range is 10. Only object 0 is in sight.
constexpr std::string_view kTwoOfEach = R"(
world: {width: 255, height: 255}
threats: none
manager: {checker: priority, coding: compact, update: keep}
drones: [{x: 20, y: 20}, {x: 100, y: 100}]
objects: [{x: 22, y: 20, heading: 0}, {x: 200, y: 200, heading: 0}]
)";
// A record has its position, an object's has its heading, and each has half a byte in the list.
constexpr double kBytesOfADrone = 2 + 0.5;
constexpr double kBytesOfAnObject = 2 + 3.0 / 8 + 0.5;
// Half the diagonal of a level, in ranges, is taken off each error.
constexpr double kRounding = std::numbers::sqrt2 / 2 / 10;

/// A system in its first state, and a copy of the twin that a test can spoil.
struct Sender {
  explicit Sender(std::initializer_list<std::string> assignments = {},
                  std::string_view scene = kTwoOfEach)
      : setup(with(from_yaml(scene), assignments)), source(setup), copy(source.state) {}

  double score() {
    std::any memory;
    return score_records(*find_checker("priority"),
                         {setup.digital, source.offer(setup), copy, members, memory}, scores);
  }
  Records chosen_at(double threshold) {
    score();
    Records due;
    choose_records(*find_checker("priority"), scores, source.offer(setup), threshold, due);
    return due;
  }

  Setup setup;
  PhysicalSource source;
  State copy;
  std::vector<State> members;
  RecordScores scores;
};

TEST(Priority, CountsADronesMissInRangesForEachByteAndHalvesItOnAWalk) {
  for (const auto& [coding, bytes, off] :
       {std::tuple("manager.coding=compact", kBytesOfADrone, kRounding),
        {"manager.coding=exact", 16 + 4, 0}}) {
    Sender sender({coding});
    sender.source.state.actions[0] = {ActionKind::follow, 0, 0};
    sender.copy.drones.set(0, {23, 24});
    sender.copy.drones.set(1, {100, 92});
    EXPECT_NEAR(sender.score(), (0.5 - off) / bytes, 1e-12);
    EXPECT_THAT(sender.scores.drones, ElementsAre(DoubleNear((0.5 - off) / bytes, 1e-12),
                                                  DoubleNear((0.8 - off) / 2 / bytes, 1e-12)));
    EXPECT_THAT(sender.scores.objects, testing::Each(testing::Lt(1e-14)));
  }
}

TEST(Priority, CountsAnObjectsMissTwoTicksLaterAndDouble) {
  for (const auto& [coding, bytes, off] :
       {std::tuple("manager.coding=compact", kBytesOfAnObject, kRounding),
        {"manager.coding=exact", 24 + 4, 0}}) {
    Sender sender({coding});
    // The first will be 4 behind and 3 aside. The second will have caught up.
    sender.copy.objects.set(0, {22, 23});
    sender.copy.velocities.set(0, {-1, 0});
    sender.copy.objects.set(1, {198, 200});
    sender.copy.velocities.set(1, {2, 0});
    sender.score();
    EXPECT_THAT(sender.scores.objects,
                ElementsAre(DoubleNear(2 * (0.5 - off) / bytes, 1e-12), testing::Lt(1e-14)));
  }
}

TEST(Priority, TakesTheMeanOverTheMembers) {
  Sender sender;
  sender.members.assign(3, sender.copy);
  sender.members[0].objects.set(0, {22, 26});
  sender.members[2].objects.set(0, {22, 18});
  EXPECT_NEAR(sender.score(), 2 * ((0.6 + 0.2) / 4 - kRounding) / kBytesOfAnObject, 1e-12);
}

TEST(Priority, DiscountsAGuessAndHasNoRecordOfWhatIsOutOfSight) {
  for (const auto& [threat, miss] : {std::pair("threats.position_error=5", 0.8 - 0.5 - kRounding),
                                     {"threats.position_error=9", 0},
                                     {"threats.seen_only=true", 0}}) {
    Sender sender({threat});
    const State& told = sender.source.told(sender.setup).contents();
    for (const Index i : {0, 1}) sender.copy.objects.set(i, told.objects[i] + Vec2{0, 8});
    sender.score();
    EXPECT_NEAR(sender.scores.objects[0], 2 * (0.8 - kRounding) / kBytesOfAnObject, 1e-12)
        << threat;
    EXPECT_NEAR(sender.scores.objects[1], 2 * miss / kBytesOfAnObject, 1e-12) << threat;
  }
}

// The scores are 0.2 and 0.1, and the errors 0.5 and 0.25. An empty packet has one byte.
TEST(Priority, SendsTheRecordsAboveTheThresholdOnlyIfTheyAlsoPayForTheirPacket) {
  const auto drones_at = [](double threshold, const char* header) {
    Sender sender({header});
    sender.copy.drones.set(0, {20, 30 + 10 * kRounding});
    sender.copy.drones.set(1, {100, 105 + 10 * kRounding});
    return sender.chosen_at(threshold).drones;
  };
  EXPECT_THAT(drones_at(0.099, "link.header=0"), ElementsAre(0, 1));
  EXPECT_THAT(drones_at(0.101, "link.header=0"), ElementsAre(0));
  EXPECT_THAT(drones_at(0.999 * 0.5 / 3.5, "link.header=0"), ElementsAre(0));
  EXPECT_THAT(drones_at(1.001 * 0.5 / 3.5, "link.header=0"), ElementsAre());
  EXPECT_THAT(drones_at(0.999 * 0.75 / (6 + 2 * 7), "link.header=7"), ElementsAre(0, 1));
  EXPECT_THAT(drones_at(1.001 * 0.75 / (6 + 2 * 7), "link.header=7"), ElementsAre());
}

// The copy lacks object 5. It has object 3 in sight of the drone, and object 8 out of sight.
TEST(Priority, CountsAnObjectThatOnlyOneWorldHasAsARangeAway) {
  const auto sender_with = [](const char* threat) {
    auto sender = std::make_unique<Sender>(
        std::initializer_list<std::string>{threat},
        "format: 3\nthreats: none\nmanager: {checker: priority, update: keep}\n"
        "drones: [{x: 10, y: 10}]\ntracks:\n  fixes: |\n    5 1 12 10\n    5 2 12 10\n");
    set_present_objects(std::array{PresentObject{3, {9, 9}, {}}, PresentObject{8, {40, 40}, {}}},
                        sender->copy);
    sense(sender->setup.digital, sender->copy);
    sender->score();
    return sender;
  };
  const auto knowing = sender_with("threats.seen_only=false");
  EXPECT_THAT(knowing->scores.objects, ElementsAre(DoubleEq(2.0 / 36)));
  EXPECT_THAT(knowing->scores.departures, ElementsAre(Pair(3, 2.0 / 4), Pair(8, 2.0 / 4)));
  EXPECT_THAT(knowing->chosen_at(0.01).objects, ElementsAre(3, 5, 8));
  EXPECT_THAT(sender_with("threats.seen_only=true")->chosen_at(0.01).objects, ElementsAre(3, 5));
}

}  // namespace
}  // namespace dronetwin::test
