#include "studies/infer/trace_distance.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "studies/infer/rhythms.hpp"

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

TraceDistance::TraceDistance(devs::CoupledModel model, std::span<const ObservedEvents> observed,
                             double until, LogStart start)
    : model_(std::move(model)), observed_(observed.begin(), observed.end()), start_(start) {
  const double origin = start == LogStart::fixed ? 0 : first_time(observed);
  const double end = last_time(observed) - origin;
  for (ObservedEvents& events : observed_) {
    for (double& time : events.times) time -= origin;
    // A single event says nothing about its kind's rhythm.
    kinds_.push_back(
        {(events.times.size() == 1 ? std::max(end, 1e-9) : usual_interval(events.times)) / 2});
    longest_miss_ = std::max(longest_miss_, kinds_.back().miss);
  }
  for (const devs::Component& component : model_.components) {
    std::vector<StateKinds>& states = kinds_of_.emplace_back(component.states.size());
    for (std::size_t state = 0; state < states.size(); ++state) {
      for (std::size_t kind = kinds_.size(); kind-- > 0;) {
        if (observed_[kind].is_leaving(component, state)) states[state].leaving = &kinds_[kind];
        if (observed_[kind].is_entering(component, state)) states[state].entering = &kinds_[kind];
      }
    }
  }
  if (start != LogStart::fixed) {
    add_movable_pieces(until - origin);
    return;
  }
  std::vector<std::size_t> all(kinds_.size());
  std::iota(all.begin(), all.end(), 0);
  add_piece(all, -devs::kNever, until);
  length_ = std::min(end, until) + std::numbers::sqrt2 * longest_miss_;
}

void TraceDistance::add_piece(std::span<const std::size_t> kinds, double after, double until) {
  Piece piece;
  for (const std::size_t index : kinds) {
    Kind& kind = kinds_[index];
    const std::vector<double>& all = observed_[index].times;
    const auto first = std::ranges::upper_bound(all, after);
    const std::span<const double> times(first, std::upper_bound(first, all.end(), until));
    if (times.empty() && start_ != LogStart::fixed) continue;
    const double from = *first - kind.miss;
    KindTimes& added = piece.emplace_back(
        KindTimes{index, times, kind.miss, from, times.empty() ? from : times.back() + kind.miss});
    if (observed_[index].noticeable) std::tie(added.from, added.to) = std::pair(0, until);
    if (start_ == LogStart::fixed) kind.earliest = added.from - kind.miss;
    kind.in_use = true;
    most_events_ += 20 * times.size();
  }
  if (!piece.empty()) pieces_.push_back(std::move(piece));
}

void TraceDistance::add_movable_pieces(double until) {
  const std::vector<double> finite(model_.unknowns.size(), 1);
  for (const CoupledGroup& group : coupled_groups(model_, observed_)) {
    double after = -devs::kNever;
    for (const double end : start_ == LogStart::pieces ? piece_ends(model_, observed_, group)
                                                       : std::vector{devs::kNever}) {
      add_piece(group.kinds, after, std::min(end, until));
      after = end;
    }
    std::size_t states = 0;
    std::size_t clocks = 0;
    for (const std::size_t index : group.components) {
      const devs::Component& component = model_.components[index];
      states += component.states.size();
      // Moving the log gives the first clock its phase.
      if (own_cycle(component, finite) == devs::kNever || ++clocks == 1) continue;
      phased_.push_back(index);
      model_.unknowns.push_back({component.name, 0, longest_miss_});
    }
    tries_ = std::clamp<std::size_t>(states + 2, tries_, 32);
  }
  for (const Piece& piece : pieces_) {
    for (const KindTimes& early : piece) {
      for (const KindTimes& late : piece)
        length_ = std::max(length_, late.times.back() + 2 * late.miss - early.times.front());
    }
  }
  std::size_t all = 0;
  std::size_t rarest = SIZE_MAX;
  for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
    all += observed_[kind].times.size();
    if (kinds_[kind].in_use) rarest = std::min(rarest, observed_[kind].times.size());
  }
  longest_interval_ = last_time(observed_) / static_cast<double>(rarest);
  most_events_ += 2 * (tries_ + 2) * all / rarest;
}

double TraceDistance::shortest_miss() const {
  return std::ranges::min_element(kinds_, {}, &Kind::miss)->miss;
}

/// How long to wait for the events that a piece may begin with.
double TraceDistance::longest_lead(std::span<const double> values) const {
  double lead = static_cast<double>(tries_) * longest_interval_;
  for (const devs::Component& component : model_.components) {
    for (const devs::Phase& phase : component.states) {
      const double advance = phase.unknown ? values[*phase.unknown] : phase.time_advance;
      if (advance != devs::kNever) lead += 2 * advance;
    }
  }
  return lead;
}

// A model that runs far too fast is cut short. Gives the cost of the rest of its surplus.
double TraceDistance::run(std::span<const double> values) {
  constexpr std::size_t kMostTransitions = 200'000;
  for (std::size_t i = 0; i < phased_.size(); ++i) {
    devs::Component& component = model_.components[phased_[i]];
    component.elapsed =
        -values.last(phased_.size())[i] / longest_miss_ * own_cycle(component, values);
  }
  for (Kind& kind : kinds_) kind.simulated.clear();
  const bool fixed = start_ == LogStart::fixed;
  lead_ = fixed ? 0 : longest_lead(values);
  double needed = length_;
  auto awaited = std::ranges::count(kinds_, true, &Kind::in_use);
  std::size_t events = 0;
  const auto record = [&](Kind* kind, double time) {
    if (kind == nullptr || !kind->in_use || time <= kind->earliest) return;
    const auto& noticeable = observed_[kind - kinds_.data()].noticeable;
    if (noticeable && !noticeable(time)) return;
    kind->simulated.push_back(time);
    ++events;
    if (!fixed && kind->simulated.size() == 1) needed = time + length_;
    if (kind->simulated.size() == tries_ && --awaited == 0) lead_ = std::min(lead_, time);
  };
  std::size_t transitions = 0;
  double cut_at = devs::kNever;
  const auto loop = devs::simulate(
      model_, values,
      [&](const devs::Event& event) {
        if (event.time > lead_ + length_) return false;
        record(kinds_of_[event.component][event.state].leaving, event.time);
        if (events < most_events_ && ++transitions < kMostTransitions + most_events_) return true;
        cut_at = event.time;
        return false;
      },
      [&](const devs::Event& event) {
        record(kinds_of_[event.component][event.state].entering, event.time);
      });
  lead_ = std::min(lead_, cut_at - length_);
  return (needed / std::clamp(loop ? 0 : cut_at, 1e-3 * needed, needed) - 1) *
         static_cast<double>(most_events_) * longest_miss_ * longest_miss_;
}

/// The simulated events that can have a partner, or should have.
std::span<const double> TraceDistance::candidates(const KindTimes& observed, double shift) const {
  return events_between(kinds_[observed.kind].simulated, shift, observed.from - observed.miss,
                        observed.to + observed.miss);
}

// An early observation is laid on each of its kind's first simulated events in turn. The rarest
// kind tells most about the place in a cycle, and a second guards against a stray event.
double TraceDistance::best_shift(const Piece& piece) const {
  if (start_ == LogStart::fixed) return 0;
  double best = 0;
  double least = devs::kNever;
  const auto try_shift = [&](double shift) {
    double cost = 0;
    double sum = 0;
    double pairs = 0;
    for (const KindTimes& observed : piece) {
      const std::span<const double> near = candidates(observed, shift);
      std::size_t paired = 0;
      for_nearest_pairs(observed, near, shift, [&](std::size_t /*i*/, double late) {
        ++paired;
        sum += late;
        cost += late * late;
      });
      const std::size_t due = events_between(near, shift, observed.from, observed.to).size();
      cost += observed.miss * observed.miss *
              static_cast<double>(observed.times.size() + std::max(due, paired) - 2 * paired);
      pairs += static_cast<double>(paired);
    }
    const double mean = sum / std::max(pairs, 1.0);
    if (cost - sum * mean >= least) return;
    least = cost - sum * mean;
    best = shift + mean;
  };
  const auto anchor = [&](const KindTimes& observed, std::size_t index) {
    const std::vector<double>& simulated = kinds_[observed.kind].simulated;
    for (std::size_t j = 0; j < std::min(tries_, simulated.size()); ++j) {
      if (j == 0 || simulated[j] <= lead_) try_shift(simulated[j] - observed.times[index]);
    }
  };
  const KindTimes* rarest = nullptr;
  const KindTimes* earliest = nullptr;  // of the others
  for (const KindTimes& observed : piece) {
    if (kinds_[observed.kind].simulated.empty()) continue;
    if (rarest == nullptr) {
      rarest = &observed;
    } else if (earliest == nullptr || observed.times.front() < earliest->times.front()) {
      earliest = &observed;
    }
  }
  if (rarest == nullptr) return 0;
  anchor(*rarest, 0);
  if (earliest != nullptr) {
    anchor(*earliest, 0);
  } else if (rarest->times.size() > 1) {
    anchor(*rarest, 1);
  }
  return best;
}

double TraceDistance::operator()(std::span<const double> values) {
  double squares = run(values);
  for (const Piece& piece : pieces_) {
    const double shift = best_shift(piece);
    for (const KindTimes& observed : piece)
      squares += least_squares_in_order(observed, candidates(observed, shift), shift, gains_);
  }
  return std::sqrt(squares);
}

double TraceDistance::of_gaps(std::span<const double> values) {
  double squares = run(values);
  std::vector<std::pair<double, double>> pairs;  // Each has its time, and how late its partner is.
  for (const Piece& piece : pieces_) {
    const double shift = best_shift(piece);
    pairs.clear();
    for (const KindTimes& observed : piece) {
      std::size_t unpaired = observed.times.size();
      for_nearest_pairs(observed, candidates(observed, shift), shift,
                        [&](std::size_t i, double late) {
                          pairs.emplace_back(observed.times[i], late);
                          --unpaired;
                        });
      squares += observed.miss * observed.miss * static_cast<double>(unpaired);
    }
    std::ranges::sort(pairs);
    for (std::size_t i = 1; i < pairs.size(); ++i) {
      const double error = pairs[i].second - pairs[i - 1].second;
      squares += error * error;
    }
  }
  return std::sqrt(squares);
}

Agreement TraceDistance::agreement(std::span<const double> values) {
  run(values);
  Agreement found{.starts = start_ == LogStart::fixed ? 0 : pieces_.size() + phased_.size()};
  for (const Piece& piece : pieces_) {
    const double shift = best_shift(piece);
    for (const KindTimes& observed : piece) {
      const std::span<const double> near = candidates(observed, shift);
      const std::size_t first = found.observed;
      found.observed += observed.times.size();
      found.differences.resize(found.observed, std::numeric_limits<double>::quiet_NaN());
      std::size_t paired = 0;
      for_nearest_pairs(observed, near, shift, [&](std::size_t i, double late) {
        ++paired;
        found.differences[first + i] = late;
        found.squares += late * late;
        found.close += std::abs(late) <= observed.miss / 5 ? 1 : 0;
      });
      const double miss = observed.miss * observed.miss;
      found.paired += paired;
      found.simulated +=
          std::max(paired, events_between(near, shift, observed.from, observed.to).size());
      found.misfit += miss * static_cast<double>(observed.times.size() - paired);
      found.worst_misfit += miss * static_cast<double>(observed.times.size());
    }
  }
  found.misfit += found.squares;
  return found;
}

}  // namespace dronetwin
