#include "base/arithmetic.hpp"
#include "checkers/common.hpp"

namespace dronetwin {

namespace {

// The same constants serve every scene and twin. docs/updates.md says how they were chosen.
constexpr double kTicksAhead = 2;        ///< An object's error is taken so much later.
constexpr double kWeightOfAnObject = 2;  ///< Its error lasts, and misleads the drones too.
constexpr double kWeightOfAWalk = 0.5;   ///< The twin soon loses such a drone again.

void add_misses(const Choice& now, const State& twin, RecordScores& scores) {
  const State& told = now.offer.told;
  const auto miss = [&](Index place, Index own) {
    return length(told.objects[place] - twin.objects[own] +
                  (told.velocities[place] - twin.velocities[own]) * kTicksAhead);
  };
  for (Index drone = 0; drone < scores.drones.size(); ++drone)
    scores.drones[drone] += length(told.drones[drone] - twin.drones[drone]);
  if (!now.world.open) {
    for (Index place = 0; place < told.roster.count; ++place)
      scores.objects[place] += miss(place, place);
    return;
  }
  const std::vector<Index>& keys = twin.roster.keys;
  Index own = 0;
  for (Index place = 0; place < told.roster.count; ++place) {
    const Index key = told.roster.keys[place];
    while (own < keys.size() && keys[own] < key) ++own;
    // An object that only one world has counts as a sensing range away.
    scores.objects[place] +=
        own < keys.size() && keys[own] == key ? miss(place, own) : now.world.usual_range;
  }
}

/// The error is the mean over an ensemble's members, in sensing ranges.
void score_gains(const Choice& now, RecordScores& scores) {
  const Offer& offer = now.offer;
  add_misses(now, now.digital, scores);
  for (const State& member : now.members) add_misses(now, member, scores);
  const auto worlds = static_cast<double>(1 + now.members.size());
  const double unit = 1 / (worlds * now.world.usual_range);
  // A record is itself off by its rounding, and by more if it is only a guess.
  const auto gain = [&](double misses, double own_error) {
    return std::max(misses - worlds * own_error, 0.0) * unit;
  };
  for (Index drone = 0; drone < scores.drones.size(); ++drone) {
    const bool walks = offer.physical.actions[drone].kind == ActionKind::random_walk;
    double& score = scores.drones[drone];
    score = gain(score, offer.rounding) * (walks ? kWeightOfAWalk : 1) / offer.sizes.drones[drone];
  }
  // On tracks the velocity is rounded too, to half a level.
  const double rounding = offer.rounding * (now.world.open ? 1 + kTicksAhead / 2 : 1);
  for (Index place = 0; place < scores.objects.size(); ++place) {
    const bool is_a_guess = offer.error_of_guesses > 0 && !has_bit(offer.sensed, place);
    double& score = scores.objects[place];
    score = gain(score, rounding + (is_a_guess ? offer.error_of_guesses : 0)) * kWeightOfAnObject /
            offer.sizes.objects[place];
  }
  for (Index place = 0; now.world.open && place < now.digital.roster.count; ++place) {
    if (now.has_left(place))
      scores.departures.emplace_back(now.digital.roster.key(place),
                                     kWeightOfAnObject / offer.sizes.departure);
  }
}

}  // namespace

extern const Checker kPriorityChecker{
    .name = "priority",
    .help = "Sends the drones and objects whose records remove this much error for each byte",
    .distance = {},
    .bytes = no_bytes,
    .threshold = 0.005,
    .thresholds = [](const World&) { return spaced(0.0005, 1, 23, true); },
    .score = score_gains,
    .scores_by_byte = true,
};

}  // namespace dronetwin
