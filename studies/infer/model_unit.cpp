#include "studies/infer/model_unit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "io/csv/times.hpp"
#include "io/text/question.hpp"

namespace dronetwin {
namespace {

/// Gives the median time between two events, or 0 if there are no two.
double usual_gap(std::span<const double> times) {
  std::vector<double> gaps;
  for (std::size_t i = 1; i < times.size(); ++i) {
    if (times[i] > times[i - 1]) gaps.push_back(times[i] - times[i - 1]);
  }
  return gaps.empty() ? 0 : median_interval(std::move(gaps));
}

double simulated_gap(const devs::CoupledModel& model, const ObservedEvents& kind,
                     std::span<const double> values) {
  constexpr std::size_t kEnoughEvents = 20;
  constexpr std::size_t kMostTransitions = 5000;
  std::vector<double> times;
  std::size_t transitions = 0;
  devs::simulate(
      model, values,
      [&](const devs::Event& event) {
        if (kind.is_leaving(model.components[event.component], event.state))
          times.push_back(event.time);
        return times.size() < kEnoughEvents && ++transitions < kMostTransitions;
      },
      [&](const devs::Event& event) {
        if (kind.is_entering(model.components[event.component], event.state))
          times.push_back(event.time);
      });
  return usual_gap(times);
}

/// Gives the shortest and the longest usual gap that the model's ranges allow. It tries their lower
/// ends, their upper ends, and mixtures, since one slow component may silence another.
std::pair<double, double> possible_gaps(const devs::CoupledModel& model,
                                        const ObservedEvents& kind) {
  constexpr int kTries = 64;
  std::minstd_rand random;  // NOLINT(cert-msc*): the same file must always get the same answer.
  double shortest = devs::kNever;
  double longest = 0;
  for (int i = 0; i < kTries; ++i) {
    std::vector<double> values;
    for (const devs::Unknown& unknown : model.unknowns) {
      const double share = i < 2 ? i : std::min(1.0, static_cast<double>(random() % 1000) / 600);
      values.push_back(std::lerp(unknown.low, unknown.high, share));
    }
    const double gap = simulated_gap(model, kind, values);
    if (gap > 0 || i == 0) shortest = std::min(shortest, gap);
    longest = std::max(longest, gap);
  }
  return {shortest, longest};
}

}  // namespace

double find_model_unit(const CsvTable& table, const devs::CoupledModel& model,
                       std::span<const ObservedEvents> observed, double usual) {
  constexpr auto kUnits =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"ns", "nanoseconds"},
                                                                    {"us", "microseconds"},
                                                                    {"ms", "milliseconds"},
                                                                    {"s", "seconds"},
                                                                    {"min", "minutes"},
                                                                    {"h", "hours"},
                                                                    {"d", "days"}});
  const ObservedEvents& kind = *std::ranges::max_element(
      observed, {}, [](const ObservedEvents& events) { return events.times.size(); });
  const double gap = usual_gap(kind.times);
  const std::pair<double, double> gaps = possible_gaps(model, kind);
  const auto fits = [&](double unit) {
    return gap > 0 && gap / unit >= gaps.first / 1.25 && gap / unit <= 1.25 * gaps.second;
  };
  std::vector<Answer> answers;
  std::vector<std::pair<double, std::string_view>> likely;
  Answer as_usual;
  for (const auto& [symbol, name] : kUnits) {
    const double unit = seconds_in(symbol).value();
    const Answer answer{fmt::format("the model counts {}", name),
                        {{"--model-unit", std::string(symbol)}}};
    if (unit == usual) as_usual = answer;
    if (!fits(unit)) continue;
    answers.push_back(answer);
    // Nobody gives ranges of which only the first twentieth is needed.
    if (gap / unit >= gaps.second / 20) likely.emplace_back(unit, name);
  }
  if (fits(usual) || answers.empty()) return usual;
  const std::string cause =
      fmt::format("{} comes about every {}, which the model's ranges do not allow if {}",
                  in_quotes(kind.event), duration_for_people(gap), as_usual.condition);
  if (likely.size() == 1) {
    table.note(fmt::format("{}. Its times are taken for {}; --model-unit says otherwise", cause,
                           likely[0].second));
    return likely[0].first;
  }
  answers.push_back(as_usual);
  throw Question({table.name()}, cause, std::move(answers));
}

}  // namespace dronetwin
