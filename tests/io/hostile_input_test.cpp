#include <fmt/format.h>
#include <gmock/gmock.h>

#include <random>

#include "io/csv/table.hpp"
#include "io/files/table.hpp"
#include "io/scene/check.hpp"
#include "io/scene/settings.hpp"
#include "io/scene/write.hpp"
#include "support/expect.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"
#include "twin/worlds.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

// Time needs no cap. At these sizes a reader that is quadratic, or expands the aliases, never ends.
TEST(Limits, AreRefusedByNameUnderACapOnMemory) {
#ifdef __SANITIZE_ADDRESS__
  const std::string capped = "dronetwin ";  // the sanitizer reserves terabytes
#else
  const std::string capped = "ulimit -v 500000; dronetwin ";
#endif
  std::string aliases = "a0: &a0 [x, x, x]\n";
  for (int level = 1; level < 30; ++level)
    aliases += fmt::format("a{0}: &a{0} [*a{1}, *a{1}, *a{1}]\n", level, level - 1);
  const Sandbox box;
  const auto expect_refused = [&](const std::string& command, const std::string& text,
                                  const char* limit) {
    box.write("big.txt", text);
    expect_refusal(box.run(capped + command), limit);
  };
  for (const char* reader :
       {"run big.txt", "sweep big.txt --out out", "infer big.txt --trace greenhouse",
        "infer greenhouse --trace greenhouse --policy big.txt"}) {
    expect_refused(reader, aliases, "aliases");
    expect_refused(reader, "name: " + repeated("[", 9'000'000), "limit of 64");
  }
  for (const std::string& line :
       {"- [" + repeated("1,", 30) + "1]\n", std::string("- {x: 1.2, y: 2}\n")})
    expect_refused("run big.txt",
                   "drones: []\nname: a\nobjetcs:\n" +
                       repeated(line, static_cast<int>(60'000'000 / line.size())),
                   "big.txt:3: objetcs: found more than the limit");
  expect_refused("run big.txt", repeated("- ", 1'000'000) + "x", "limit of 64");
  expect_refused("run big.txt", "{drones: [" + repeated("{x: 1, y: 1},", 1'000'000) + "]}",
                 "4,096 drones");
  expect_refused("run big.txt", "objects:\n" + repeated("- {x: 1, y: 1}\n", 100'001),
                 "100,000 objects");
  expect_refused("run big.txt",
                 "<scenario><cameras>" + repeated("<camera id='1' x='1' y='1'/>", 1'000'000),
                 "4,096 drones");
  expect_refused("run big.txt", "<scenario>" + repeated("<a>", 4'000'000), "tags");
  expect_refused("run big.txt", std::string(65 << 20, '#'), "64 MiB");
  expect_refused("fidelity big.txt big.txt --mad x=1", "x\n" + repeated("1\n", 5'000'000),
                 "200,000 rows");
}

TEST(AnyValidScene, KeepsPositionsInTheWorldAndUtilityInRange) {
  for (std::uint64_t seed = 1; seed <= 300; ++seed) {
    Scenario scenario = random_threatened_scenario(seed);
    std::mt19937_64 random(seed);
    // A quarter of the settings at one end or the other of what is allowed.
    for (const Setting& row : settings()) {
      if (!row.can_change() || row.kind == Setting::Kind::trace || random() % 4 != 0 ||
          row.key.ends_with(".important_for"))
        continue;
      const double end = random() % 2 == 0      ? row.bounds.high
                         : row.bounds.above_low ? 1e-300
                                                : row.bounds.low;
      row.access.set(scenario,
                     row.kind == Setting::Kind::number
                         ? end
                         : row.read(Field(row.choices()[random() % row.choices().size()], {})));
    }
    if (scenario.link.burst)
      scenario.link.burst = std::max(*scenario.link.burst, shortest_burst(scenario.threats.loss));
    // A target is kept where it is allowed.
    Rule& rule = scenario.manager.rules.front();
    const bool can_tune =
        !rule.checker->never_updates() && scenario.manager.mode == ManagerMode::central;
    rule = rule.with_target(can_tune ? rule.target() : std::nullopt);
    if (!refusal([&] { check_manager(scenario.manager, ""); }).empty()) {
      scenario.manager.twin = &kEnsembleTwin;
      scenario.manager.mode = ManagerMode::central;
      scenario.manager.window = 1;
    }
    Lockstep worlds(from_yaml(scenario_yaml(scenario)));
    while (worlds.ticks() < 40) {
      const Tick tick = worlds.tick();
      ASSERT_THAT((std::array{tick.utility_physical, tick.utility_digital}),
                  testing::Each(testing::AllOf(testing::Ge(0), testing::Le(1))));
      for (const State* state : {&worlds.physical(), &worlds.digital()}) {
        for (const Points* points : {&state->drones, &state->objects}) {
          for (std::size_t i = 0; i < points->x.size(); ++i)
            ASSERT_EQ(worlds.physical_world().clamped((*points)[i]), (*points)[i])
                << scenario_yaml(scenario);
        }
      }
    }
    ASSERT_TRUE(from_yaml(scenario_yaml(worlds.saved())) == worlds.saved())
        << scenario_yaml(scenario);
  }
}

TEST(AnyCsvRow, ReadsBackEqual) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 500; ++round) {
    std::string name = "n";
    while (name.size() < 8) name += std::string_view("a,;\"|'<= 1")[random() % 10];
    const double number = std::ldexp(std::uniform_real_distribution(-1.0, 1.0)(random),
                                     static_cast<int>(random() % 800) - 400);
    name += 'z';
    const std::string text = csv_text({"", {"name", "number"}, {{name, number}}});
    Notes notes;
    const CsvTable table({"", text}, std::array<std::string_view, 1>{"name"}, 1, {}, notes);
    ASSERT_EQ(table.text(0, 0), name);
    ASSERT_EQ(table.try_number(0, 1), number);
  }
}

}  // namespace
}  // namespace dronetwin::test
