#pragma once

#include <random>
#include <string>

#include "twin/metrics.hpp"
#include "twin/scenario.hpp"

// Links for tests, and the managers that use them.
namespace dronetwin::test {

SharedTrace trace_of(std::vector<std::int64_t> milliseconds);

/// Draws anew all that describes the link, with its loss and delay. Each part is often left ideal.
/// A rate lies between a thirtieth of `bytes` and three times as much.
void draw_link(Scenario& scenario, std::mt19937_64& random, double bytes);

/// Draws anew a valid manager, of any twin, mode, target, site and strategy.
void draw_manager(Scenario& scenario, std::mt19937_64& random);

/// Draws anew what packets hold: the coding, its bits and `seen_only`. It often also gives the
/// manager a checker that chooses records, a target of bytes, or an ensemble under per-drone ones.
void draw_contents(Scenario& scenario, std::mt19937_64& random);
/// Gives the scenario any link, any manager and any contents.
Scenario with_any_packets(Scenario scenario);
void make_the_link_ideal(Scenario& scenario);

/// Names what sets a manager apart, so that a test can show that it met every sort.
std::vector<std::string> traits_of(const ManagerSettings& manager);
/// There are four twins, two modes, three strategies, and two targets or a threshold.
inline constexpr std::size_t kManagerTraits = 12;

/// Writes every figure with all its digits. In a failure's message `Metrics` would be mere bytes.
std::string figures_of(const Metrics& metrics);

}  // namespace dronetwin::test
