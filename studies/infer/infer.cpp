#include "studies/infer/infer.hpp"

#include <algorithm>

#include "studies/infer/fit.hpp"
#include "studies/infer/undetermined.hpp"

namespace dronetwin {
namespace {

/// What a search leaves of a perfect fit.
double negligible_misfit(const Agreement& agreement) { return 1e-7 * agreement.worst_misfit; }

bool leaves_nothing(const Agreement& agreement) {
  return agreement.explained() >= kWellExplained &&
         agreement.misfit <= negligible_misfit(agreement);
}

/// Each start that is free takes one variance off the misfit by chance, so it must take much more.
bool is_clearly_better(const Agreement& freer, const Agreement& plainer, std::size_t unknowns) {
  if (freer.starts <= plainer.starts) return false;
  const double more_explained = freer.explained() - plainer.explained();
  if (more_explained > 0.1) return true;
  if (more_explained < -0.05 || freer.paired <= unknowns + freer.starts) return false;
  const double variance =
      freer.squares / static_cast<double>(freer.paired - unknowns - freer.starts);
  return plainer.misfit - freer.misfit >
         static_cast<double>(10 + 3 * (freer.starts - plainer.starts)) * variance +
             negligible_misfit(freer);
}

/// With every phase as the model has it, unless the values hold one.
Candidate padded_for(const TraceDistance& distance, Candidate values) {
  values.resize(distance.unknowns().size());
  return values;
}

Inference plainest_fit(const LogFitter& fitter) {
  const std::size_t unknowns = fitter.model.unknowns.size();
  const bool from_zero =
      fitter.settings.counts_from_zero && is_within_reach(fitter.model, fitter.observed, 1000);
  Inference best = fitter.by_search(from_zero ? LogStart::fixed : LogStart::free);
  Candidate latest = best.values;
  for (const LogStart start : {LogStart::free, LogStart::pieces}) {
    if (start <= best.start || best.cut_short || leaves_nothing(best.agreement)) continue;
    // Drift shows at the values that were found, which spares a long log a slow fit.
    if (start == LogStart::pieces && best.agreement.explained() >= kWellExplained) {
      TraceDistance distance(fitter.model, fitter.observed, devs::kNever, start);
      if (!is_clearly_better(distance.agreement(padded_for(distance, best.values)), best.agreement,
                             unknowns))
        continue;
    }
    Inference freer = fitter.by_search(start, latest);
    latest = freer.values;
    if (is_clearly_better(freer.agreement, best.agreement, unknowns)) best = std::move(freer);
  }
  return best;
}

}  // namespace

bool is_within_reach(const devs::CoupledModel& model, std::span<const ObservedEvents> observed,
                     std::size_t most_transitions) {
  const double first = first_time(observed);
  Candidate slowest;
  for (const devs::Unknown& unknown : model.unknowns) slowest.push_back(unknown.high);
  std::size_t transitions = 0;
  devs::simulate(model, slowest, [&](const devs::Event& event) {
    return event.time < first && ++transitions < most_transitions;
  });
  return transitions < most_transitions;
}

Inference infer(const devs::CoupledModel& model, std::span<const ObservedEvents> observed,
                const InferenceSettings& settings, const Progress& progress) {
  const Pulse pulse = pulse_for(progress, static_cast<double>(settings.most_evaluations));
  std::uint64_t evaluations = 0;
  const LogFitter fitter{model, observed, settings, [&](double more) {
                           ++evaluations;
                           pulse(more);
                         }};
  const std::size_t count = model.unknowns.size();
  const bool by_ppo = settings.method == InferenceMethod::ppo;
  Inference inference;
  if (by_ppo && settings.start == LogStart::fixed) {
    inference = fitter.by_ppo(LogStart::fixed, {});
  } else {
    inference = settings.start ? fitter.by_search(*settings.start) : plainest_fit(fitter);
    if (by_ppo) {
      // The search, which costs far less, has settled the start and the phases.
      const Inference searched = std::move(inference);
      const std::span<const double> phases = std::span(searched.values).subspan(count);
      inference = fitter.by_ppo(searched.start, {phases.begin(), phases.end()});
      inference.search_is_closer =
          inference.agreement.misfit >
          2 * searched.agreement.misfit + 1e-3 * searched.agreement.worst_misfit;
    }
  }
  inference.evaluations_in_all = evaluations;

  TraceDistance distance(model, observed, devs::kNever, inference.start);
  inference.undetermined = undetermined(distance, inference.values, count, settings.whole_numbers);
  if (!settings.start && inference.start == LogStart::fixed &&
      inference.agreement.explained() >= kWellExplained) {
    TraceDistance moved(model, observed, devs::kNever, LogStart::free);
    std::ranges::set_difference(
        undetermined(moved, padded_for(moved, inference.values), count, settings.whole_numbers),
        inference.undetermined, std::back_inserter(inference.resting_on_start));
  }
  inference.values.resize(count);
  return inference;
}

}  // namespace dronetwin
