#pragma once

#include "sim/presence.hpp"
#include "twin/manager.hpp"
#include "twin/setup.hpp"

namespace dronetwin {

/// The physical world as far as these managers may know it. It must not outlive `reported`.
class Known {
 public:
  Known(const Setup& setup, std::span<const Manager> managers, const State& reported,
        const State& twin)
      : reported_(reported) {
    if (setup.scenario.threats.seen_only && could_notice_unseen_objects(managers, reported))
      filled_ = std::make_unique<State>(with_unseen_objects_of(twin, reported));
  }
  const State& state() const { return filled_ ? *filled_ : reported_; }

 private:
  /// Where none could, the state need not be copied.
  static bool could_notice_unseen_objects(std::span<const Manager> managers, const State& state) {
    const auto could_notice = [&](const Checker* checker) {
      const Checker::Reads& reads = checker->reads;
      // A user's checker does not say what it reads. The utility of tracks depends on their number.
      return checker->needs == Needs::readings && !checker->chooses_records() &&
             (reads == Checker::Reads{} || reads.unseen_objects ||
              (reads.utility && state.roster.open));
    };
    return std::ranges::any_of(managers, [&](const Manager& manager) {
      return std::ranges::any_of(manager.settings().rules, could_notice, &Rule::checker);
    });
  }

  const State& reported_;
  std::unique_ptr<State> filled_;
};

}  // namespace dronetwin
