#include <algorithm>
#include <tuple>

#include "learning/learner.hpp"

namespace dronetwin {

Learner::Learner(Vec2 world_size, Index objects)
    : world_size_(world_size), trial_place_(objects, kNoIndex) {}

// By how they move and where they are, so that their order plays no part. Only those that move
// show how wrong velocities are.
void Learner::choose_trial_objects(std::span<const ObjectReport> reports) {
  constexpr std::size_t kMostOnTrial = 64;
  std::vector<ObjectReport> sorted(reports.begin(), reports.end());
  std::ranges::sort(sorted, {}, [](const ObjectReport& report) {
    return std::tuple(report.speed == 0, report.position.x, report.position.y);
  });
  const auto parked = static_cast<std::size_t>(std::ranges::count(sorted, 0, &ObjectReport::speed));
  Index chosen = 0;
  const auto choose_evenly = [&](std::span<const ObjectReport> from, std::size_t most) {
    const std::size_t count = std::min(most, from.size());
    for (std::size_t i = 0; i < count; ++i)
      trial_place_[from[i * from.size() / count].object] = chosen++;
  };
  choose_evenly(std::span(sorted).first(sorted.size() - parked),
                kMostOnTrial - std::min(parked, kMostOnTrial / 4));
  choose_evenly(std::span(sorted).last(parked), kMostOnTrial - chosen);
  if (chosen < trial_place_.size()) others_.resize(trial_place_.size());
  consider_every_theory(chosen);
}

// The most trusting come first, and win ties.
void Learner::consider_every_theory(std::size_t trial_objects) {
  const std::vector<Track> tracks(trial_objects);
  theories_.clear();
  recent_surprises_ = 0;
  for (const auto& [sideways, ahead] : {std::pair(0.0, 0.0), {0.07, 0.0}, {0.5, 0.0}, {0.5, 0.5}}) {
    for (const double seen : {0.0, 0.02, 0.06, 0.15, 0.4, 1.0, 3.0}) {
      for (const double unseen : {0.0, 0.3, 1.0, 3.0, 9.0})
        theories_.push_back({{seen, unseen, sideways, ahead}, 0, tracks});
    }
  }
}

void Learner::learn(Time time, std::span<const ObjectReport> reports) {
  constexpr double kHopeless = 50;  // in log-likelihood behind the best
  const auto on_trial = [&](const ObjectReport& report) {
    return trial_place_[report.object] != kNoIndex;
  };
  if (theories_.empty() || theories_.front().tracks.empty()) choose_trial_objects(reports);
  ++updates_;
  // Where the best theory keeps being surprised, the world has changed.
  if (recent_surprises_ > 0.4) consider_every_theory(theories_.front().tracks.size());
  for (Theory& theory : theories_) theory.surprises = 0;
  for (const ObjectReport& report : reports) {
    if (!on_trial(report)) continue;
    for (Theory& theory : theories_) {
      const Track::Fit fit = theory.tracks[trial_place_[report.object]].learn(
          report, time, world_size_, theory.doubts);
      theory.score += fit.log_likelihood;
      theory.surprises += fit.surprised ? 1 : 0;
    }
  }
  if (!std::ranges::is_sorted(theories_, std::greater{}, &Theory::score))
    std::ranges::stable_sort(theories_, std::greater{}, &Theory::score);
  std::erase_if(theories_, [least = theories_.front().score - kHopeless](const Theory& theory) {
    return theory.score < least;
  });
  if (const auto tried = std::ranges::count_if(reports, on_trial); tried > 0) {
    recent_surprises_ +=
        0.2 * (static_cast<double>(theories_.front().surprises) / static_cast<double>(tried) -
               recent_surprises_);
  }
  for (const ObjectReport& report : reports) {
    if (!on_trial(report)) others_[report.object].learn(report, time, world_size_, doubts());
  }
}

const Track& Learner::track(Index object) const {
  return trial_place_[object] == kNoIndex ? others_[object]
                                          : theories_.front().tracks[trial_place_[object]];
}

}  // namespace dronetwin
