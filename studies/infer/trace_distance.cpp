#include "studies/infer/trace_distance.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <tuple>

namespace dronetwin {
namespace {

/// The lower quartile, so that missing events do not lengthen it.
double usual_interval(std::vector<double> times) {
  const double last = times.back();
  std::adjacent_difference(times.begin(), times.end(), times.begin());
  if (times.size() > 1) times.erase(times.begin());
  std::erase(times, 0.0);
  std::ranges::sort(times);
  return times.empty() ? std::max(last, 1.0) : times[(times.size() - 1) / 4];
}

}  // namespace

double last_time(std::span<const ObservedEvents> observed) {
  double last = 0;
  for (const ObservedEvents& events : observed) last = std::max(last, events.times.back());
  return last;
}

TraceDistance::TraceDistance(const devs::CoupledModel& model,
                             std::span<const ObservedEvents> observed, double until)
    : model_(model) {
  const double end = last_time(observed);
  for (const ObservedEvents& events : observed) {
    // A single event says nothing about its kind's rhythm.
    Kind& kind = kinds_.emplace_back(
        Kind{events,
             (events.times.size() == 1 ? std::max(end, 1e-9) : usual_interval(events.times)) / 2});
    std::erase_if(kind.observed.times, [&](double time) { return time > until; });
    const std::vector<double>& kept = kind.observed.times;
    kind.from = events.times.front() - kind.miss;
    kind.to = kept.empty() ? kind.from : kept.back() + kind.miss;
    if (events.noticeable) std::tie(kind.from, kind.to) = std::pair(0, until);
    longest_miss_ = std::max(longest_miss_, kind.miss);
    observations_ += kind.observed.times.size();
  }
  last_ = std::min(end, until);
  for (const devs::Component& component : model.components) {
    kind_of_.emplace_back();
    for (const devs::Phase& phase : component.states) {
      const auto kind = std::ranges::find_if(kinds_, [&](const Kind& one) {
        return one.observed.event == phase.output &&
               (one.observed.component.empty() || one.observed.component == component.name);
      });
      kind_of_.back().push_back(kind == kinds_.end() ? nullptr : &*kind);
    }
  }
}

double TraceDistance::operator()(std::span<const double> unknowns) {
  // A model that runs far too fast is cut short, and the rest of its surplus is extrapolated.
  constexpr std::size_t kMostTransitions = 200'000;
  const std::size_t most_events = 20 * observations_ + 100;
  const double horizon = last_ + std::numbers::sqrt2 * longest_miss_;
  for (Kind& kind : kinds_) kind.simulated.clear();
  std::size_t events = 0;
  std::size_t transitions = 0;
  double cut_at = horizon;
  const auto loop = devs::simulate(model_, unknowns, [&](const devs::Event& event) {
    if (event.time > horizon) return false;
    Kind* kind = kind_of_[event.component][event.state];
    if (kind != nullptr && event.time > kind->from - kind->miss &&
        (!kind->observed.noticeable || kind->observed.noticeable(event.time))) {
      kind->simulated.push_back(event.time);
      ++events;
    }
    if (events < most_events && ++transitions < kMostTransitions + most_events) return true;
    cut_at = event.time;
    return false;
  });
  if (loop) cut_at = 0;
  double squares = (horizon / std::max(cut_at, 1e-3 * horizon) - 1) *
                   static_cast<double>(most_events) * longest_miss_ * longest_miss_;
  for (const Kind& kind : kinds_) squares += squared_distance(kind);
  return std::sqrt(squares);
}

// From the cost of pairing nothing, less the most that pairs in order can gain.
double TraceDistance::squared_distance(const Kind& kind) {
  const std::vector<double>& simulated = kind.simulated;
  const double miss = kind.miss * kind.miss;
  const double reach = std::numbers::sqrt2 * kind.miss;
  const auto cost_alone = [&](double time) {
    return time > kind.from && time < kind.to ? miss : 0;
  };
  double cost = miss * static_cast<double>(kind.observed.times.size());
  for (const double time : simulated) cost += cost_alone(time);

  // gains_[j]: the most with the first j simulated events. Beyond the end it stays the same.
  gains_.assign(1, 0);
  std::size_t first = 0;
  for (const double time : kind.observed.times) {
    while (first < simulated.size() && simulated[first] < time - reach) ++first;
    gains_.resize(std::max(gains_.size(), first + 1), gains_.back());
    double without_either = gains_[first];
    for (std::size_t j = first; j < simulated.size() && simulated[j] < time + reach; ++j) {
      if (gains_.size() == j + 1) gains_.push_back(without_either);
      const double paired = without_either + miss + cost_alone(simulated[j]) -
                            (simulated[j] - time) * (simulated[j] - time);
      without_either = gains_[j + 1];
      gains_[j + 1] = std::max({paired, gains_[j], without_either});
    }
  }
  // What is left of that difference at a perfect fit is rounding.
  return cost - gains_.back() < 1e-14 * cost ? 0 : cost - gains_.back();
}

}  // namespace dronetwin
