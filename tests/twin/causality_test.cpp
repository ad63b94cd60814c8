#include <gmock/gmock.h>

#include <limits>
#include <map>
#include <set>

#include "io/scene/write.hpp"
#include "support/links.hpp"
#include "support/scenes.hpp"
#include "twin/driver.hpp"
#include "twin/simulated_source.hpp"

// Each side decides only from what has reached it. Each test drives two runs that differ in
// something which one side cannot know yet, and expects that side to do the same in both.
namespace dronetwin::test {
namespace {

constexpr Time kNeverKnown = std::numeric_limits<Time>::max();

/// Changes all that a packet tells, but not its size, which would show in the timing.
void falsify(const World& world, State& state) {
  const auto drones = static_cast<Index>(world.drones.size());
  for (Index i = 0; i < drones; ++i) state.drones.set(i, state.drones[i] * 0.5);
  for (Index i = 0; i < state.roster.count; ++i) {
    state.objects.set(i, state.objects[i] * 0.5);
    state.headings.set(i, state.headings[i] * -1.0);
  }
  for (Index i = 1; i < drones; ++i)
    state.pheromones.set_weight(0, i, state.pheromones.weight(0, i) + 20);
  Index& covered = state.sightings.covered;
  covered = 2 * covered < state.roster.count ? state.roster.count : 0;
}

/// A driver whose source shows the simulated world, or a falsified one.
struct WatchedRun {
  explicit WatchedRun(const Scenario& scenario)
      : setup(std::make_shared<const Setup>(scenario)),
        truth(*setup),
        shown(*setup),
        driver(setup, shown) {}

  Time next_time() const { return truth.state.time + 1; }
  void tick(bool is_falsified = false) {
    truth.step(*setup);
    shown.state = truth.state;
    if (is_falsified) falsify(setup->physical, shown.state);
    driver.tick(shown, {});
  }

  std::shared_ptr<const Setup> setup;
  SimulatedSource truth;
  PhysicalSource shown;
  Driver driver;
};

auto labels_of(const auto& packets) {
  std::vector<std::tuple<PacketKind, Index, Time, Time>> labels;
  labels.reserve(packets.size());
  for (const Packet& packet : packets)
    labels.emplace_back(packet.kind, packet.stream, packet.queued, packet.arrives);
  return labels;
}

bool have_the_same_twin(const Driver& a, const Driver& b) {
  return a.digital() == b.digital() && a.twin().age() == b.twin().age() &&
         std::ranges::equal(a.twin().ensemble.members(), b.twin().ensemble.members()) &&
         a.twin().world(a.told_world()).model.range == b.twin().world(b.told_world()).model.range;
}

bool have_the_same_manager(const Driver& a, const Driver& b) {
  const auto figures = [](const RuleDistance& each) {
    return std::tuple(each.distance, each.sum, each.threshold);
  };
  return a.due() == b.due() && a.threshold(0) == b.threshold(0) &&
         std::ranges::equal(a.measurements(), b.measurements(), {}, figures, figures);
}

/// Its header lets the bytes show a request that was lost.
bool have_the_same_side_of_the_twin(const Driver& a, const Driver& b) {
  const auto requested = [](const Driver& driver) {
    return driver.link()->traffic()[PacketKind::request].bytes;
  };
  return have_the_same_twin(a, b) &&
         (a.scenario().manager.site == ManagerSite::sender ||
          (have_the_same_manager(a, b) && requested(a) == requested(b) &&
           labels_of(a.link()->to_system()) == labels_of(b.link()->to_system())));
}

Scenario any_run_at(ManagerSite site, std::uint64_t seed) {
  Scenario scenario = random_threatened_scenario(seed);
  std::mt19937_64 random(seed);
  draw_link(scenario, random, 3000);
  draw_manager(scenario, random);
  scenario.manager.site = site;
  scenario.link.header += 1;
  scenario.steps = 80;
  return scenario;
}

/// Counts the runs that put a property to the test, for each sort of manager.
class Witnesses {
 public:
  void add(const Scenario& scenario) {
    for (const std::string& trait : traits_of(scenario.manager)) ++runs_[trait];
  }
  void expect_every_sort() const {
    EXPECT_EQ(runs_.size(), kManagerTraits);
    EXPECT_THAT(runs_, testing::Each(testing::Pair(testing::_, testing::Ge(5))));
  }

 private:
  std::map<std::string, int> runs_;
};

/// Finds the times of which some packet reaches the twin. Without a delay none is seen in flight,
/// so those are then taken to be all that are not out.
std::set<Time> times_that_get_through(const Scenario& scenario) {
  std::set<Time> times;
  for (WatchedRun run(scenario); run.driver.ticks() < scenario.steps;) {
    run.tick();
    const auto& link = *run.driver.link();
    for (const Packet& packet : link.to_twin()) times.insert(packet.queued);
    if (scenario.threats.delay == 0 && !link.state().is_out) times.insert(link.state().time);
  }
  return times;
}

TEST(Causality, TheTwinsSideLearnsNothingOfATickWhosePacketsNeverArrive) {
  Witnesses witnesses;
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    Scenario scenario = any_run_at(ManagerSite::twin, seed);
    scenario.threats.loss = 0.35;
    if (scenario.link.burst) scenario.link.burst = 3;
    if (scenario.threats.delay == 0)
      scenario.link = {.burst = 2, .jitter = scenario.link.jitter, .header = 1};
    const std::set<Time> heard = times_that_get_through(scenario);
    WatchedRun honest(scenario);
    WatchedRun other(scenario);
    while (honest.driver.ticks() < scenario.steps) {
      honest.tick();
      other.tick(!heard.contains(other.next_time()));
      ASSERT_TRUE(have_the_same_side_of_the_twin(honest.driver, other.driver))
          << "in tick " << honest.driver.ticks() << " of\n"
          << scenario_yaml(scenario);
    }
    const Metrics metrics = honest.driver.metrics();
    if (metrics.latency && metrics.deviation != other.driver.metrics().deviation)
      witnesses.add(scenario);
  }
  witnesses.expect_every_sort();
}

/// Gives the tick in which the first packet arrives that is in flight and not older than `time`.
Time first_news_since(Time time, const Driver& driver) {
  Time first = kNeverKnown;
  for (const Packet& packet : driver.link()->to_twin()) {
    if (packet.queued >= time) first = std::min(first, packet.arrives);
  }
  return first;
}

TEST(Causality, TheTwinsSideLearnsNothingOfAChangeBeforeAPacketTellsOfIt) {
  for (const ManagerSite site : {ManagerSite::twin, ManagerSite::sender}) {
    Witnesses witnesses;
    for (std::uint64_t seed = 1001; seed <= 1150; ++seed) {
      Scenario scenario = any_run_at(site, seed);
      scenario.threats.delay += 1;
      // A sender that sees the change may replace an older update in the queue, which then fails to
      // come. So it gets no queue.
      if (site == ManagerSite::sender) {
        scenario.link.rate.reset();
        scenario.link.trace = {};
      }
      const Time change = scenario.scene.time + static_cast<Time>(10 + seed % 30);
      WatchedRun honest(scenario);
      WatchedRun other(scenario);
      bool is_the_same = true;
      for (Time news = kNeverKnown; is_the_same && honest.driver.ticks() < scenario.steps;) {
        const Time now = honest.next_time();
        honest.tick();
        other.tick(now >= change);
        is_the_same = have_the_same_side_of_the_twin(honest.driver, other.driver);
        ASSERT_TRUE(is_the_same || now >= news) << "in tick " << honest.driver.ticks() << " of\n"
                                                << scenario_yaml(scenario);
        news = std::min({news, first_news_since(change, honest.driver),
                         first_news_since(change, other.driver)});
      }
      if (!is_the_same) witnesses.add(scenario);
    }
    witnesses.expect_every_sort();
  }
}

// The two links lose the same packets, but for those whose draws lie between their two losses.
TEST(Causality, TheSenderLearnsNothingOfALossBeforeTheAcknowledgementIsDue) {
  Witnesses witnesses;
  for (std::uint64_t seed = 2001; seed <= 2250; ++seed) {
    Scenario scenario = any_run_at(ManagerSite::sender, seed);
    const Time delay = scenario.threats.delay += 1;
    scenario.link.burst.reset();
    scenario.threats.loss = 0.1;
    WatchedRun lucky(scenario);
    scenario.threats.loss = 0.4;
    WatchedRun unlucky(scenario);
    bool is_the_same = true;
    bool lost_an_update_first = false;
    for (Time news = kNeverKnown; is_the_same && lucky.driver.ticks() < scenario.steps;) {
      const Time now = lucky.next_time();
      lucky.tick();
      unlucky.tick();
      const auto& one = *lucky.driver.link();
      const auto& other = *unlucky.driver.link();
      is_the_same = have_the_same_manager(lucky.driver, unlucky.driver) &&
                    labels_of(one.queue()) == labels_of(other.queue());
      ASSERT_TRUE(is_the_same || now >= news) << "in tick " << lucky.driver.ticks() << " of\n"
                                              << scenario_yaml(scenario);
      if (news == kNeverKnown && labels_of(one.to_twin()) != labels_of(other.to_twin())) {
        lost_an_update_first = true;
        news = now + 2 * delay;
      }
      if (labels_of(one.to_system()) != labels_of(other.to_system()))
        news = std::min(news, now + delay);
    }
    if (!is_the_same && lost_an_update_first) witnesses.add(scenario);
  }
  witnesses.expect_every_sort();
}

}  // namespace
}  // namespace dronetwin::test
