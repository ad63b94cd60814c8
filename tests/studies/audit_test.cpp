#include "studies/audit/audit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <numbers>
#include <random>

#include "support/sandbox.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

using testing::ElementsAre;

/// An outcome that lies `z` standard deviations above the mean of its normal replications.
Decision normal_decision(double z, std::size_t replications, std::mt19937_64& random) {
  return {.below = std::binomial_distribution(replications,
                                              std::erfc(-z / std::numbers::sqrt2) / 2)(random),
          .replications = replications};
}

TEST(Ranks, ArePlainOrSpreadOverTheTies) {
  const std::vector decisions(200, place_among(2, std::array{1.0, 2.0, 2.0, 3.0}));
  EXPECT_THAT(audit_decisions(decisions, {.rank = RankKind::plain}).ranks, testing::Each(0.75));
  const auto [least, most] = std::ranges::minmax(audit_decisions(decisions, {}).ranks);
  EXPECT_NEAR(least, 0.21, 0.01);
  EXPECT_NEAR(most, 0.79, 0.01);
}

TEST(Uniformity, HasTheTabledPValues) {
  // Values whose largest distance from uniform is d. The critical ones are Miller's (1956).
  const auto ks_p = [](int n, double d) {
    std::vector<double> values;
    for (int i = 1; i <= n; ++i) values.push_back((1 - d) * i / n);
    return kolmogorov_smirnov(values).p;
  };
  EXPECT_NEAR(ks_p(1, 0.975), 0.05, 1e-9);
  EXPECT_NEAR(ks_p(5, 0.56328), 0.05, 1e-4);
  EXPECT_NEAR(ks_p(20, 0.35241), 0.01, 1e-4);
  EXPECT_NEAR(ks_p(100, 0.13403), 0.05, 1e-4);
  EXPECT_NEAR(ks_p(1000, 1.3528 / std::sqrt(1000)), 0.05, 1e-3);
  EXPECT_NEAR(ks_p(10'000, 1.3564 / 100), 0.05, 1e-3);
  EXPECT_NEAR(anderson_darling({0.025}).statistic, -1 - std::log(0.025 * 0.975), 1e-12);
  EXPECT_NEAR(anderson_darling({0.025}).p, 0.05, 0.002);
}

TEST(Uniformity, HasUniformPValuesInSmallSamples) {
  constexpr int kSamples = 20'000;
  std::mt19937_64 random(1);
  for (const std::size_t n : {8, 30}) {
    std::vector<double> ks;
    std::vector<double> ad;
    for (std::vector<double> values(n); ks.size() < kSamples;) {
      for (double& value : values) value = std::uniform_real_distribution()(random);
      ks.push_back(kolmogorov_smirnov(values).p);
      ad.push_back(anderson_darling(values).p);
    }
    for (const double level : {0.002, 0.05, 0.5, 0.97}) {
      for (const auto& ps : {ks, ad}) {
        EXPECT_NEAR(
            static_cast<double>(std::ranges::count_if(ps, [&](double p) { return p < level; })) /
                kSamples,
            level, 4 * std::sqrt(level * (1 - level) / kSamples))
            << n;
      }
    }
  }
}

TEST(Audit, HasThePowerOfThePapersTable1) {
  constexpr int kRepeats = 2000;
  std::mt19937_64 random(1);
  std::normal_distribution normal;
  for (const auto& [shift, variance, count, ks, ad, chart] :
       std::to_array<std::array<double, 6>>({{0, 1, 100, .044, .068, .055},
                                             {0, 0.54, 100, .291, .568, .001},
                                             {0, 1.91, 50, .207, .663, .602},
                                             {0.24, 1, 100, .158, .248, .123},
                                             {0.47, 1, 100, .394, .628, .294},
                                             {0.47, 1.46, 25, .174, .340, .352}})) {
    std::array<double, 3> rates{};
    for (int repeat = 0; repeat < kRepeats; ++repeat) {
      std::vector<Decision> decisions;
      while (static_cast<double>(decisions.size()) < count) {
        const double a = -2 + normal(random);
        const double b = 1 + 0.5 * normal(random);
        const double x =
            a < 0 ? std::clamp(-b / (2 * a), 0.0, 1.0) : static_cast<double>(a + b > 0);
        const double deviation = std::sqrt(std::exponential_distribution()(random) * (x + 1));
        decisions.push_back(normal_decision(
            shift * x / deviation + std::sqrt(variance) * normal(random), 10'000, random));
      }
      const Audit audit = audit_decisions(decisions, {.rank = RankKind::plain, .window = 100});
      rates = {rates[0] + (audit.ks.p < 0.05 ? 1 : 0), rates[1] + (audit.misaligned ? 1 : 0),
               rates[2] + (audit.outside.empty() ? 0 : 1)};
    }
    for (double& rate : rates) rate /= kRepeats;
    RecordProperty(fmt::format("rates_{}_{}", shift, variance),
                   fmt::format("{} {} {}", rates[0], rates[1], rates[2]));
    EXPECT_THAT(rates, testing::Pointwise(testing::DoubleNear(0.06), {ks, ad, chart}))
        << shift << ", " << variance;
  }
}

TEST(Audit, SaysWhichWayTheTwinErrsAndFromWhen) {
  std::mt19937_64 random(1);
  const auto audit_of = [&](double shift, double spread, std::size_t from = 0) {
    std::vector<Decision> decisions;
    while (decisions.size() < 300) {
      const double z = std::normal_distribution()(random);
      decisions.push_back(
          normal_decision(decisions.size() < from ? z : shift + spread * z, 999, random));
    }
    return audit_decisions(decisions, {});
  };
  EXPECT_THAT(audit_of(0.5, 1).errs, ElementsAre("too low"));
  EXPECT_THAT(audit_of(-9, 1).errs, ElementsAre("too high"));
  EXPECT_THAT(audit_of(0, 2).errs, testing::Contains("too sure"));
  EXPECT_THAT(audit_of(0, 0.5).errs, ElementsAre("too vague"));
  const std::size_t alarm = audit_of(1.5, 1, 270).first_alarm.value().last;
  EXPECT_TRUE(alarm > 270 && alarm <= 295) << alarm;
}

double share_misaligned(Scenario scenario, std::uint64_t audits) {
  double misaligned = 0;
  for (scenario.seed = 1; scenario.seed <= audits; ++scenario.seed) {
    misaligned +=
        audit_decisions(drone_decisions(scenario, {30, 19, 10}, {}), {.seed = scenario.seed})
                .misaligned
            ? 1
            : 0;
  }
  return misaligned / static_cast<double>(audits);
}

TEST(DroneAudit, RaisesAboutFivePercentFalseAlarmsAndFindsAShortRange) {
  EXPECT_NEAR(share_misaligned(scene("scene4", {"threats=none"}), 1000), 0.05, 0.021);
  EXPECT_GT(share_misaligned(scene("scene4", {"threats=none", "threats.hidden.range=8"}), 50), 0.9);
}

TEST(AuditCommand, ReadsDecisionsAndAuditsAScene) {
  const Sandbox box;
  box.write("a.csv", "shift,a,Observed,b\nMon,1,5,2\nTue,3,9,4\n");
  EXPECT_THAT(box.run("dronetwin audit a.csv").err,
              testing::HasSubstr("a.csv:2: row 1, column \"shift\": found \"Mon\""));
  EXPECT_EQ(box.json("dronetwin audit a.csv --ignore shift --rank plain")["ks"]["statistic"], 1);
  const std::string command =
      "dronetwin audit --scene scene4 --set threats.hidden.range=8 --replications 30 --window 10";
  const Json summary = box.json(command + " --out out");
  EXPECT_EQ(summary["errs"][0], "too high");
  EXPECT_EQ(box.json(command + " --threads 1"), summary);
  EXPECT_EQ(box.csv("out/ranks.csv").size(), 100);
}

TEST(AuditCommand, LeavesOutQuantilesAndReadsALongTable) {
  const Sandbox box;
  std::string wide = "observed,a,b,c\n";
  std::string with_quantiles = "observed,a,b,c,q05,p50\n";
  std::string numbered = "observed,q09,q10,q11\n";
  std::string long_table = "observed,member,value\n";
  for (int day = 0; day < 30; ++day) {
    const int observed = day * 7 % 31;
    const std::array values{day * 11 % 31, day * 13 % 31, day * 17 % 31};
    const std::string row = fmt::format("{},{}", observed, fmt::join(values, ","));
    wide += row + "\n";
    numbered += row + "\n";
    with_quantiles += fmt::format("{},{},{}\n", row, day % 4, 14 + day % 3);
    for (std::size_t i = 0; i < values.size(); ++i)
      long_table += fmt::format("{},{},{}\n", observed, i, values[i]);
  }
  const auto test_of = [&](const std::string& text) {
    box.write("a.csv", text);
    return box.json("dronetwin audit a.csv")["ks"];
  };
  const Json expected = test_of(wide);
  for (const std::string& text : {with_quantiles, numbered, long_table})
    EXPECT_EQ(test_of(text), expected) << text;
}

TEST(DroneAudit, FindsABiasThatALearningTwinDoesNotHave) {
  const Scenario biased = scene("scene4", {"threats=none", "threats.heading_bias=30"});
  EXPECT_GT(share_misaligned(biased, 20), 0.8);
  EXPECT_LT(share_misaligned(with(biased, {"manager.twin=learning"}), 20), 0.3);
}

}  // namespace
}  // namespace dronetwin::test
