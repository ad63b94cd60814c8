#include "learning/learner.hpp"

#include <algorithm>

namespace dronetwin {

Learner::Learner(Vec2 world_size, Index objects)
    : world_size_(world_size), others_(objects - std::min(objects, kTrialObjects)) {
  consider_every_theory(std::vector<Track>(std::min(objects, kTrialObjects)));
}

// The most trusting come first, and win ties.
void Learner::consider_every_theory(const std::vector<Track>& tracks) {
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
  const auto on_trial = [](const ObjectReport& report) { return report.object < kTrialObjects; };
  // Where the best theory keeps being surprised, the world has changed.
  if (recent_surprises_ > 0.4)
    consider_every_theory(std::vector<Track>(theories_.front().tracks.size()));
  for (Theory& theory : theories_) {
    theory.surprises = 0;
    for (const ObjectReport& report : reports) {
      if (!on_trial(report)) continue;
      const Track::Fit fit =
          theory.tracks[report.object].learn(report, time, world_size_, theory.doubts);
      theory.score += fit.log_likelihood;
      theory.surprises += fit.surprised ? 1 : 0;
    }
  }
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
    if (!on_trial(report))
      others_[report.object - kTrialObjects].learn(report, time, world_size_, doubts());
  }
}

const Track& Learner::track(Index object) const {
  return object < kTrialObjects ? theories_.front().tracks[object]
                                : others_[object - kTrialObjects];
}

}  // namespace dronetwin
