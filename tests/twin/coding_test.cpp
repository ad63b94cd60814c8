#include <gmock/gmock.h>

#include "sim/presence.hpp"
#include "support/packets.hpp"
#include "support/scenes.hpp"

// The compact coding, written and read back.
namespace dronetwin::test {
namespace {

/// A world after some steps, and a format in which to tell of it.
struct CodedWorld {
  explicit CodedWorld(std::uint64_t seed)
      : random(seed), setup(scenario_for(seed)), state(setup.first_state()), twin(state) {
    for (std::uint64_t left = 1 + random() % 25; left > 0; --left) {
      step(setup.physical, state);
      step(setup.digital, twin);
    }
  }

  static Scenario scenario_for(std::uint64_t seed) {
    Scenario scenario = random_world(seed);
    if (seed % 50 < 2) {
      scenario = random_scenario(seed, 400, 100);
      scenario.scene.model.range = 4;
      if (seed % 100 == 1) scenario = with_random_tracks(scenario);
    }
    scenario.threats.walk_noise = true;
    scenario.threats.seen_only = seed % 7 < 2;
    scenario.manager = {.update = static_cast<UpdateStrategy>(seed / 3 % 4 % 3),
                        .twin = seed % 5 < 2 ? &kLearningTwin : &kReplicaTwin,
                        .coding = Coding::compact,
                        .bits = static_cast<Index>(2 + seed % 31)};
    return scenario;
  }

  std::mt19937_64 random;
  dronetwin::Setup setup;
  State state;
  State twin;
};

std::vector<std::uint8_t> packet_of(const Format& format, const World& world, const State& state,
                                    const Records& records) {
  return Encoder{format, world, state, Inboxes(state)}.write(records);
}

State read_back(const Format& format, const World& world, const State& state) {
  State contents;
  read_packet(packet_of(format, world, state, kWholeWorld), format, world, state.time, contents);
  return contents;
}

bool is_within_half_a_step(Vec2 read, Vec2 written, Vec2 step) {
  return std::abs(read.x - written.x) <= step.x / 2 + 1e-12 &&
         std::abs(read.y - written.y) <= step.y / 2 + 1e-12;
}

std::vector<Index> keys_sensed_by(Index drone, const State& state) {
  std::vector<Index> keys;
  for_each_bit(state.sightings.objects_of.row(drone),
               [&](Index place) { keys.push_back(state.roster.key(place)); });
  return keys;
}

/// Says what is wrong with the record of a drone, or nothing.
std::string fault_of_drone(const World& world, Index bits, const Parts& parts, const State& sent,
                           const State& read, Index drone) {
  const Vec2 level = world.size * (1 / (std::ldexp(1, static_cast<int>(bits)) - 1));
  if (parts.positions && !is_within_half_a_step(read.drones[drone], sent.drones[drone], level))
    return "position";
  Action action = sent.actions[drone];
  const double move_step = std::max(level.x, level.y) / 2;
  if (is_within_half_a_step(read.actions[drone].move, action.move, {move_step, move_step}))
    action.move = read.actions[drone].move;
  if (read.actions[drone] != (parts.actions ? action : Action{})) return "action";
  const double digit = std::ldexp(1, -std::max(static_cast<int>(bits) - 4, 1));
  for (Index other = 0; other < world.drone_count(); ++other) {
    const double weight = parts.pheromones ? sent.pheromones.weight(drone, other) : 0;
    const double got = read.pheromones.weight(drone, other);
    if (std::abs(got - weight) > (got == 0 ? digit * world.model.deposit : digit / 2 * weight))
      return "link";
  }
  for (std::size_t i = 0; i < sent.memories.of(drone).size(); ++i) {
    const double value = parts.memories ? sent.memories.of(drone)[i] : 0;
    const double slack = value == std::floor(value) ? 0 : std::ldexp(value, -1 - int(bits));
    if (std::abs(read.memories.of(drone)[i] - value) > std::abs(slack)) return "memory";
  }
  return "";
}

void expect_records_read_back(const World& world, const Format& format, const Records& records,
                              const State& sent, const State& read) {
  const Parts parts = format.parts_of(records.scope);
  for (const Index drone : records.drones_among(world.drone_count())) {
    ASSERT_EQ(fault_of_drone(world, format.bits, parts, sent, read, drone), "") << drone;
    if (!parts.sightings) continue;
    ASSERT_EQ(keys_sensed_by(drone, read), keys_sensed_by(drone, sent));
  }
  Mailbag messages = sent.messages;
  messages.drop_if(
      [&](const Message& each) { return !parts.messages || !records.has_drone(each.to); });
  ASSERT_TRUE(read.messages == messages);
  ASSERT_TRUE(!parts.utility || read.sightings.covered == sent.sightings.covered);

  const Vec2 level = world.size * (1 / (std::ldexp(1, static_cast<int>(format.bits)) - 1));
  const double move_step = std::max(level.x, level.y) / 2;
  Index listed = 0;
  for (Index place = 0; place < sent.roster.count; ++place) {
    if (!records.has_object(sent.roster.key(place))) continue;
    ++listed;
    const Index at = place_in(read, sent, place);
    ASSERT_NE(at, kNoIndex);
    ASSERT_TRUE(is_within_half_a_step(read.objects[at], sent.objects[place], level));
    if (!parts.motion) continue;
    ASSERT_TRUE(world.open ? is_within_half_a_step(read.velocities[at], sent.velocities[place],
                                                   {move_step, move_step})
                           : read.headings[at] == sent.headings[place] &&
                                 read.velocities[at] == sent.headings[place] * world.speed(place));
  }
  ASSERT_EQ(read.roster.count, world.open ? listed : world.object_count());
}

TEST(CompactPacket, HasItsMeasuredSizeAndReadsBackWithinItsRounding) {
  int with_lists_of_links = 0;
  int with_memories = 0;
  for (std::uint64_t seed = 1; seed <= 372; ++seed) {
    CodedWorld made(seed);
    const World& world = made.setup.digital;
    const State& state = made.state;
    Format format = made.setup.format();
    format.parts = kEveryPart;
    for (const auto part : {&Parts::motion, &Parts::utility, &Parts::actions, &Parts::sightings,
                            &Parts::pheromones, &Parts::memories, &Parts::messages})
      format.parts.*part = made.random() % 4 != 0;
    with_lists_of_links += format.parts.pheromones && !state.pheromones.is_matrix() ? 1 : 0;
    with_memories += format.parts.memories && state.memories.size() > 0 ? 1 : 0;
    for (const Scope scope : kScopes) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", scope " << static_cast<int>(scope));
      const Records records = draw_records(scope, state, made.random);
      const std::vector<std::uint8_t> packet = packet_of(format, world, state, records);
      ASSERT_EQ((Encoder{format, world, state, Inboxes(state)}.bytes(records)), packet.size());
      State read = made.twin;
      ASSERT_TRUE(read_packet(packet, format, world, state.time, read) == records);
      ASSERT_NO_FATAL_FAILURE(expect_records_read_back(world, format, records, state, read));

      State again;
      read_packet(packet_of(format, world, read, records), format, world, state.time, again);
      ASSERT_TRUE(again == read) << "nothing is rounded twice, or left of what was there before";
    }
  }
  EXPECT_GE(with_lists_of_links, 3);
  EXPECT_GE(with_memories, 10);
}

// A reading for `knowledge` or `goal` is such a packet.
TEST(CompactPacket, CanLackThePositions) {
  for (std::uint64_t seed = 2; seed <= 40; ++seed) {
    const CodedWorld made(seed);
    const World& world = made.setup.digital;
    Format format = made.setup.format();
    format.parts = {.pheromones = true};
    const State read = read_back(format, world, made.state);
    for (Index drone = 0; drone < world.drone_count(); ++drone) {
      ASSERT_EQ(fault_of_drone(world, format.bits, format.parts, made.state, read, drone), "");
      ASSERT_EQ(read.drones[drone], Vec2{});
    }
  }
}

/// Gives the state from which a system would write its packets.
State as_reported(const dronetwin::Setup& setup, State state) {
  distort(setup.digital, setup.scenario.threats, setup.scenario.seed, state);
  if (!state.roster.open || !setup.scenario.threats.seen_only) return state;
  std::vector<PresentObject> objects = present_objects(state);
  std::erase_if(objects, [&](const PresentObject& object) {
    return !has_bit(state.sightings.sensed.row(0), state.roster.place(object.key));
  });
  change_present_objects(objects, state);
  return state;
}

// A run writes and reads only the fullest packet of a tick, and takes shorter lists out of that.
TEST(Bulletin, GivesATwinExactlyWhatThePacketOfAnyShorterListWould) {
  int changed_twins = 0;
  for (std::uint64_t seed = 1; seed <= 500; ++seed) {
    CodedWorld made(seed);
    const World& world = made.setup.digital;
    const Format format = made.setup.format();
    Bulletin bulletin;
    made.setup.compose(format, made.state, bulletin);
    const State reported = as_reported(made.setup, made.state);
    for (const Scope scope : {Scope::chosen, Scope::chosen, Scope::own, Scope::whole}) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", scope " << static_cast<int>(scope));
      Records records = bulletin.records_for(draw_records(scope, made.state, made.random));
      if (!world.open)
        std::erase_if(records.objects,
                      [&](Index key) { return !bulletin.fullest().has_object(key); });
      const std::vector<std::uint8_t> packet = packet_of(format, world, reported, records);
      ASSERT_EQ(bulletin.bytes(world, records), packet.size());

      State contents;
      const Records listed = read_packet(packet, format, world, reported.time, contents);
      State by_packet = made.twin;
      load_records(world, format, listed, contents, by_packet);
      State by_bulletin = made.twin;
      load_records(world, format, records, bulletin.contents(), by_bulletin);
      ASSERT_TRUE(by_packet == by_bulletin);
      changed_twins += by_packet == made.twin ? 0 : 1;
    }
  }
  EXPECT_GE(changed_twins, 1700);
}

constexpr std::string_view kOneOfEach = R"(
model: {behaviour: patrol}
threats: {delay: 1}
manager: {coding: compact}
drones: [{x: 10, y: 10}]
objects: [{x: 20, y: 20, heading: 0}]
)";

TEST(CompactPacket, KnowsItsTickAcrossTheWrapOfItsStamp) {
  const dronetwin::Setup setup(from_yaml(kOneOfEach));
  State state = setup.first_state();
  State read;
  for (const Time time : {0L, 1L, 65'535L, 65'536L, 65'537L, 3 * 65'536L - 2, 1L << 40}) {
    state.time = time;
    const auto packet = packet_of(setup.format(), setup.digital, state, kWholeWorld);
    for (const Time flight : {0, 1, 3, 65'535}) {
      read_packet(packet, setup.format(), setup.digital, time + flight, read);
      EXPECT_EQ(read.time, time) << "after " << flight;
    }
  }
  state.time = 9;
  EXPECT_THROW(read_packet(packet_of(setup.format(), setup.digital, state, kWholeWorld),
                           setup.format(), setup.digital, 8, read),
               BadPacket);
}

TEST(CompactPacket, KeepsAnyHeadingAUnitVectorCloseToIt) {
  const dronetwin::Setup setup(from_yaml(kOneOfEach));
  Format format = setup.format();
  State state = setup.first_state();
  for (format.bits = 2; format.bits <= 32; ++format.bits) {
    for (const double degrees : {0.0, 1e-9, 0.1, 17.0, 45.0, 90.0, 133.3, 180.0, 269.99, 270.0}) {
      SCOPED_TRACE(testing::Message() << degrees << " degrees in " << format.bits << " bits");
      const Vec2 heading = direction_of(degrees);
      state.headings.set(0, heading);
      const State read = read_back(format, setup.digital, state);
      EXPECT_NEAR(length(read.headings[0]), 1, 1e-15);
      // Half a level on the square turns a heading by at most a whole level, in radians.
      const double level = 1 / (std::ldexp(1, static_cast<int>(format.bits)) - 1);
      EXPECT_LE(length(read.headings[0] - heading),
                std::fmod(degrees, 90) == 0 ? 0 : level + 1e-15);
      EXPECT_TRUE(read_back(format, setup.digital, read) == read);
      // A bulletin measures its shorter lists after the rounding.
      EXPECT_EQ(packet_of(format, setup.digital, read, kWholeWorld).size(),
                packet_of(format, setup.digital, state, kWholeWorld).size());
    }
  }
}

TEST(CompactPacket, KeepsAWholeNumberOfAMemoryExactAndAnyOtherFinite) {
  const dronetwin::Setup setup(from_yaml(kOneOfEach));
  const auto remembered = [&](double value) {
    State state = setup.first_state();
    state.memories.assign(0, std::array{value});
    const State read = read_back(setup.format(), setup.digital, state);
    EXPECT_TRUE(read_back(setup.format(), setup.digital, read) == read) << value;
    return read.memories.of(0)[0];
  };
  for (const double whole : {0.0, -1.0, 1'999'999'999.0, -0x1p52})
    EXPECT_EQ(remembered(whole), whole);
  EXPECT_EQ(remembered(-1.3), -333.0 / 256);
  EXPECT_EQ(remembered(1.999), 2);
  EXPECT_EQ(remembered(1000.5), 1000);
  EXPECT_NEAR(remembered(1e-300), 0, 1e-100);
  EXPECT_THAT(remembered(kLargestRemembered), testing::AllOf(testing::Gt(0.99 * kLargestRemembered),
                                                             testing::Le(kLargestRemembered)));
}

TEST(CompactPacket, IsRefusedIfItIsCutShortOrGoesOn) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 150; ++round) {
    std::vector<std::uint8_t> input = draw_packet(random);
    ASSERT_TRUE(try_packet(input)) << round;
    ASSERT_FALSE(try_packet(std::span(input).first(input.size() - 1))) << round;
    input.push_back(0);
    ASSERT_FALSE(try_packet(input)) << round;
  }
}

TEST(CompactPacket, IsRefusedOrLeavesATwinThatStepsWhateverItsBytes) {
  std::mt19937_64 random(2);
  std::array<int, 2> by_outcome{};
  for (int round = 0; round < 200; ++round) {
    const std::vector<std::uint8_t> valid = draw_packet(random);
    for (int mutation = 0; mutation < 12; ++mutation) {
      std::vector<std::uint8_t> input = valid;
      for (std::uint64_t flips = 1 + random() % 3; flips > 0; --flips)
        input[random() % input.size()] ^= static_cast<std::uint8_t>(1U << random() % 8);
      for (std::size_t i = random() % input.size(); mutation < 2 && i < input.size(); ++i)
        input[i] = static_cast<std::uint8_t>(random());
      ++by_outcome[try_packet(input) ? 1 : 0];
    }
  }
  EXPECT_THAT(by_outcome, testing::Each(testing::Ge(400)));
}

}  // namespace
}  // namespace dronetwin::test
