#include <gmock/gmock.h>

#include <map>

#include "io/scene/write.hpp"
#include "support/links.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin::test {
namespace {

using testing::ElementsAre;

/// One drone stays where it is, and watches these tracks.
Scenario reckoning(const std::string& fixes, std::initializer_list<std::string> assignments) {
  return with(from_yaml("format: 3\nmodel: {follow_speed: 0, respond_speed: 0, walk_speed: 0}\n"
                        "threats: none\nmanager: {checker: dead-reckoning, threshold: 3}\n"
                        "drones: [{x: 10, y: 10}]\ntracks:\n  max_gap: 50\n  fixes: |\n" +
                        fixes),
              assignments);
}

/// Names the updates up to that time. "7: d0 o1" has drone 0 and object 1, and is sent at time 7.
std::vector<std::string> updates_until(Time end, Lockstep& worlds) {
  std::vector<std::string> updates;
  while (worlds.physical().time < end) {
    std::string update = std::to_string(worlds.tick().time) + ":";
    const Records& due = worlds.driver().due();
    for (const Index drone : due.drones) update += " d" + std::to_string(drone);
    for (const Index key : due.objects) update += " o" + std::to_string(key);
    if (due.any()) updates.push_back(update);
  }
  return updates;
}

/// It goes east at a speed of 1 until time 5, and then stands still.
constexpr const char* kHalts = "    1 0 20 40\n    1 5 25 40\n    1 40 25 40\n";

TEST(DeadReckoning, SendsAnObjectOnceItIsFartherFromItsLineThanTheThreshold) {
  Lockstep worlds(reckoning(kHalts, {}));
  std::vector<double> distances;
  while (worlds.physical().time < 11) {
    const Tick tick = worlds.tick();
    EXPECT_EQ(tick.updated, tick.time == 9);
    distances.push_back(worlds.measurements()[0].distance);
  }
  EXPECT_THAT(distances, ElementsAre(0, 0, 0, 0, 1, 2, 3, 4, 0, 0));
  EXPECT_EQ(worlds.metrics().bytes_sent, 4 + 16 + 16);
  EXPECT_EQ(worlds.digital().objects[0], (Vec2{25, 40}));
}

TEST(DeadReckoning, RepeatsEachRecordAHeartbeatAfterItsOwnLast) {
  Lockstep worlds(reckoning(kHalts, {"manager.heartbeat=10"}));
  EXPECT_THAT(updates_until(30, worlds),
              ElementsAre("9: o1", "11: d0", "19: o1", "21: d0", "29: o1"));
}

TEST(DeadReckoning, TellsOfEachArrivalAndDepartureWhateverTheThreshold) {
  const std::string fixes =
      "    2 3 11 11\n    2 4 11 11\n    4 1 40 9\n    4 2 40 9\n    7 6 40 40\n    7 7 40 40\n"
      "    7 8 40 40\n    7 9 40 40\n";
  Lockstep worlds(reckoning(fixes, {"manager.threshold=1e9"}));
  EXPECT_THAT(updates_until(9, worlds), ElementsAre("3: o2 o4", "5: o2", "6: o7"));
  EXPECT_THAT(worlds.digital().roster.keys, ElementsAre(7));

  // Only object 2 is ever in sight, and nobody can tell that it has left.
  Lockstep blind(reckoning(fixes, {"manager.threshold=1e9", "threats.seen_only=true"}));
  EXPECT_THAT(updates_until(9, blind), ElementsAre("3: o2"));
  EXPECT_THAT(blind.digital().roster.keys, ElementsAre(2, 4));
}

TEST(DeadReckoning, LeavesALossUntilTheNextRecordOfThatObject) {
  Lockstep worlds(reckoning(kHalts, {"manager.heartbeat=10", "threats.loss=1",
                                     "changes=[{after: 9, set: {threats.loss: 0}}]"}));
  EXPECT_THAT(updates_until(18, worlds), ElementsAre("9: o1", "11: d0"));
  EXPECT_EQ(worlds.digital().objects[0], (Vec2{38, 40}));
  EXPECT_THAT(updates_until(19, worlds), ElementsAre("19: o1"));
  EXPECT_EQ(worlds.digital().objects[0], (Vec2{25, 40}));
}

/// The rule as docs/updates.md gives it, for positions without noise and tracks without a bias.
class PlainReckoner {
 public:
  PlainReckoner(const Scenario& scenario, const World& world, const State& first)
      : scenario_(scenario),
        world_(world),
        is_rounded_(scenario.manager.coding == Coding::compact) {
    for (Index i = 0; i < world.drone_count(); ++i) drones_[i] = {first.time, first.drones[i], {}};
    for (Index i = 0; i < first.roster.count; ++i)
      objects_[first.roster.key(i)] = {first.time, first.objects[i], velocity(first, i)};
  }

  Records decide(const State& state) {
    Records due{Scope::chosen};
    for (Index i = 0; i < world_.drone_count(); ++i) {
      if (renews(drones_, i, {state.time, rounded(state.drones[i]), {}})) due.drones.push_back(i);
    }
    const bool seen_only = scenario_.threats.seen_only;
    for (Index i = 0; i < state.roster.count; ++i) {
      if (seen_only && !has_bit(state.sightings.sensed.row(0), i)) continue;
      const Line now{state.time, rounded(state.objects[i]), rounded_move(velocity(state, i))};
      if (renews(objects_, state.roster.key(i), now)) due.objects.push_back(state.roster.key(i));
    }
    std::erase_if(objects_, [&](const auto& last) {
      const Index place = state.roster.place(last.first);
      const bool is_long_unseen =
          world_.open && state.time - last.second.time >= scenario_.manager.heartbeat &&
          (place == kNoIndex || !has_bit(state.sightings.sensed.row(0), place));
      if (seen_only ? !is_long_unseen : place != kNoIndex) return false;
      due.objects.push_back(last.first);
      return true;
    });
    std::ranges::sort(due.objects);
    return due.drones.empty() && due.objects.empty() ? kNoRecords : due;
  }

 private:
  struct Line {
    Time time = 0;
    Vec2 position;
    Vec2 velocity;
  };

  bool renews(std::map<Index, Line>& lines, Index key, const Line& now) const {
    if (const auto last = lines.find(key); last != lines.end()) {
      const Time age = now.time - last->second.time;
      const Vec2 expected =
          last->second.position + last->second.velocity * static_cast<double>(age);
      if (age < scenario_.manager.heartbeat &&
          length(now.position - expected) <= scenario_.manager.rules[0].limit())
        return false;
    }
    lines[key] = now;
    return true;
  }
  Vec2 velocity(const State& state, Index place) const {
    return world_.open ? state.velocities[place] : state.headings[place] * world_.speed(place);
  }
  Vec2 level() const { return world_.size * (1 / (std::pow(2, scenario_.manager.bits) - 1)); }
  static Vec2 snapped(Vec2 value, Vec2 step) {
    return {std::round(value.x / step.x) * step.x, std::round(value.y / step.y) * step.y};
  }
  Vec2 rounded(Vec2 position) const { return is_rounded_ ? snapped(position, level()) : position; }
  Vec2 rounded_move(Vec2 move) const {
    const double step = std::max(level().x, level().y) / 2;
    return is_rounded_ && world_.open ? snapped(move, {step, step}) : move;
  }

  const Scenario& scenario_;
  const World& world_;
  bool is_rounded_;
  std::map<Index, Line> drones_;
  std::map<Index, Line> objects_;
};

// It hears nothing and waits for nothing, so no loss, delay or kind of twin changes what it sends.
TEST(DeadReckoning, AgreesWithThePlainRuleOnAnyLinkWithoutAQueue) {
  std::size_t records = 0;
  for (std::uint64_t seed = 1; seed <= 150; ++seed) {
    Scenario scenario = with_any_packets(random_world(seed));
    if (seed % 2 == 0) make_the_link_ideal(scenario);
    scenario.link.rate.reset();
    scenario.link.trace = {};
    scenario.threats.sensor_noise = scenario.threats.position_error = 0;
    if (scenario.scene.tracks) scenario.threats.heading_bias = 0;
    ManagerSettings& manager = scenario.manager;
    manager.rules = {{find_checker("dead-reckoning"), 0.37 + static_cast<double>(seed % 11)}};
    manager.mode = ManagerMode::central;
    manager.interval = manager.window = 1;
    Lockstep worlds(scenario);
    PlainReckoner plain(scenario, worlds.told_world(), worlds.physical());
    while (worlds.ticks() < 80) {
      worlds.tick();
      const Records expected = plain.decide(worlds.physical());
      ASSERT_TRUE(worlds.driver().due() == expected) << "in tick " << worlds.ticks() << " of\n"
                                                     << scenario_yaml(scenario);
      records += expected.drones.size() + expected.objects.size();
    }
    ASSERT_EQ(worlds.metrics().bytes_compared, 0);
  }
  EXPECT_GE(records, 20'000);
}

}  // namespace
}  // namespace dronetwin::test
