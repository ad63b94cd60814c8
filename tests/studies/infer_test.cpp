#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <cmath>
#include <random>

#include "io/files/builtin.hpp"
#include "studies/infer/infer.hpp"
#include "studies/infer/learning.hpp"
#include "studies/infer/model_file.hpp"
#include "studies/infer/study.hpp"
#include "support/logs.hpp"
#include "support/sandbox.hpp"

namespace dronetwin::test {
namespace {

TEST(Ppo, NeverTakesAMaskedMove) {
  const std::array scores{9.0, std::log(3.0), 0.0, 9.0, 9.0};
  EXPECT_THAT(move_chances(scores.data(), {false, true, true, false, false}, 0.1),
              testing::Pointwise(testing::DoubleEq(), {0.0, 0.725, 0.275, 0.0, 0.0}));
}

TEST(Ppo, HasTheGradientsOfItsLosses) {
  std::mt19937 random(1);
  const auto uniform = [&] { return std::uniform_real_distribution()(random); };
  Policy policy = random_policy(2, uniform);
  for (double& weight : policy.actor.weights) weight += 0.2 * uniform() - 0.1;
  std::vector<Experience> steps(12);
  std::vector<const Experience*> batch;
  for (Experience& step : steps) {
    // Old chances on both sides of the new ones, so that some ratios are clipped.
    step = {{},
            {{true, true, true, true, true}, {false, true, true, true, false}},
            {random() % 5, 1 + random() % 3},
            std::log(1.0 / 15) + 1.6 * uniform() - 0.8,
            2 * uniform() - 1,
            uniform()};
    while (std::ssize(step.state) < policy.critic.sizes.front())
      step.state.push_back(2 * uniform() - 1);
    batch.push_back(&step);
  }
  const auto check = [](Network network, const std::function<Loss(const Network&)>& loss) {
    const std::vector<double> gradient = loss(network).gradient;
    EXPECT_GT(std::ranges::max(gradient), 1e-3);
    for (std::size_t i = 0; i < gradient.size(); ++i) {
      network.weights[i] += 1e-6;
      const double above = loss(network).value;
      network.weights[i] -= 2e-6;
      ASSERT_NEAR(gradient[i], (above - loss(network).value) / 2e-6, 1e-7) << "weight " << i;
      network.weights[i] += 1e-6;
    }
  };
  check(policy.actor, [&](const Network& actor) { return actor_loss(actor, batch, {}); });
  check(policy.critic, [&](const Network& critic) { return critic_loss(critic, batch); });
  EXPECT_GT(actor_loss(policy.actor, batch, {}).value,
            actor_loss(policy.actor, batch, {.clipping = 99}).value);
}

class Greenhouse : public testing::TestWithParam<InferenceMethod> {
 protected:
  std::vector<ObservedEvents> trace(const Candidate& truth, double until = 170) const {
    return logged_events(file.model, truth, until);
  }
  bool recovers(const Candidate& truth, std::span<const ObservedEvents> observed,
                std::uint64_t seed) const {
    return std::ranges::equal(
        infer(file.model, observed, {.method = GetParam(), .seed = seed}, {}).values, truth,
        [](double a, double b) { return std::abs(a - b) <= 0.05; });
  }

  const ModelFile file{open_named(kModels, Field("greenhouse", {})).source};
};

TEST_P(Greenhouse, IsRecoveredFromNineStartsOfTen) {
  const std::vector<ObservedEvents> observed =
      read_events(open_named(kTraces, Field("greenhouse", {})).source, file.model);
  int recovered = 0;
  for (std::uint64_t seed = 1; seed <= 10; ++seed)
    recovered += recovers({12, 12, 2, 2}, observed, seed) ? 1 : 0;
  EXPECT_GE(recovered, 9);
}

TEST_P(Greenhouse, IsRecoveredWithOtherValuesJitterAndMissingEvents) {
  for (const Candidate& truth :
       {Candidate{16.37, 5.5, 0.75, 9.2}, {3, 20, 7.77, 1}, {6, 6, 0.5, 4}}) {
    std::vector<ObservedEvents> observed = trace(truth, 250);
    std::mt19937 random(1);
    for (ObservedEvents& events : observed) {
      events.times.erase(events.times.begin() + static_cast<std::ptrdiff_t>(random() % 8));
      for (double& time : events.times) time += std::normal_distribution(0.0, 0.02)(random);
    }
    EXPECT_TRUE(recovers(truth, observed, 1)) << truth[0];
  }
}

TEST_P(Greenhouse, IsRecoveredFromALongTrace) {
  EXPECT_TRUE(recovers({7.3, 3.1, 1, 2.5}, trace({7.3, 3.1, 1, 2.5}, 3000), 1));
}

INSTANTIATE_TEST_SUITE_P(Methods, Greenhouse,
                         testing::Values(InferenceMethod::search, InferenceMethod::ppo),
                         [](const auto& method) {
                           return std::string(kMethodNames[method.index]);
                         });

TEST(Ppo, LearnsAPolicyThatHelpsWithARelatedProblem) {
  const ModelFile file(open_named(kModels, Field("greenhouse", {})).source);
  const auto run = [&](const Candidate& truth, const InferenceSettings& settings) {
    return infer(file.model, logged_events(file.model, truth, 170), settings, {});
  };
  const Policy trained = run({14, 9, 1, 3}, {.method = InferenceMethod::ppo}).policy.value();
  InferenceSettings frozen{
      .method = InferenceMethod::ppo, .most_evaluations = 30'000, .ppo = {.learning_rate = 0}};
  const auto mean_gain = [&] {
    const std::vector<Vec2> gains = run({12, 12, 2, 2}, frozen).episode_gains;
    double sum = 0;
    for (const Vec2 gain : gains) sum += gain.y;
    return sum / static_cast<double>(gains.size());
  };
  const double untrained = mean_gain();
  frozen.policy = read_policy({"", policy_yaml(trained)}, 4);
  EXPECT_TRUE(frozen.policy == trained);
  EXPECT_GT(mean_gain(), 3 * std::abs(untrained));
  EXPECT_THAT(refusal([&] {
                read_policy({"", policy_yaml(trained)}, 2);
              }),
              testing::HasSubstr("expected 2"));
}

TEST(InferCommand, WritesAModelThatGivesTheTraceAndSaysWhatItCannotKnow) {
  const Sandbox box;
  box.write("m.yaml",
            "states: {a: {after: [1, 9], output: x, next: b}, b: {after: [1, 9], output: y, next: "
            "a}, c: {after: [1, 9], next: a}}");
  box.write("t.csv", "Event;Time\nx;2,5\nY;6\nx;8,5\ny;12\n");
  const Json summary = box.json("dronetwin infer m.yaml --trace t.csv --out out");
  EXPECT_NEAR(summary["parameters"]["b"].get<double>(), 3.5, 1e-4);
  EXPECT_EQ(summary["undetermined"], Json({"c"}));
  EXPECT_EQ(box.json("dronetwin infer out/model.yaml --simulate 13")["events"], 4);
  box.write("t.csv", "time,event\n10,x\n12,y\n22,x\n24,y\n");
  EXPECT_EQ(box.json("dronetwin infer m.yaml --trace t.csv")["at_range_end"][0], "a");
  box.write("t.csv", "time,event\n1700000000,x\n");
  EXPECT_THAT(box.run("dronetwin infer m.yaml --trace t.csv --start 0").err,
              testing::HasSubstr("far beyond"));
  box.write("t.csv", "time,event\n1,z\n");
  EXPECT_THAT(box.run("dronetwin infer m.yaml --trace t.csv").err,
              testing::HasSubstr("t.csv:2: row 1, column \"event\": unknown event \"z\""));
}

TEST(InferCommand, RecoversHiddenImportanceExactlyAndWritesTheScene) {
  const Sandbox box;
  int round = 0;
  for (const auto& [important, unimportant] : {std::pair(41, 17), {3, 140}, {25, 25}, {97, 2}}) {
    const Json summary = box.json(fmt::format(
        "dronetwin infer --scene scene4 --condition none --set threats.hidden.important_for={} "
        "--set threats.hidden.unimportant_for={} --method {} --out out --force",
        important, unimportant, kMethodNames[round++ % 2]));
    EXPECT_EQ(summary["parameters"],
              Json({{"important_for", important}, {"unimportant_for", unimportant}}));
    EXPECT_GT(summary["updates_before"], 50);
    EXPECT_EQ(summary["updates_after"], 0);
    EXPECT_EQ(box.json("dronetwin run out/scene.yaml")["updates"], 0);
  }
  EXPECT_EQ(box.run("dronetwin infer --scene pair").status, 2) << "its object never changes";
}

}  // namespace
}  // namespace dronetwin::test
