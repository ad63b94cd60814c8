#include "studies/infer/fit_notes.hpp"

#include <fmt/format.h>

namespace dronetwin {

std::string explained_percent(const Inference& inference) {
  return fmt::format("{}%", static_cast<int>(100 * inference.agreement.explained() + 1e-9));
}

Notes start_notes(const InferRequest& request, const Inference& inference) {
  if (request.settings.start) return {};
  if (inference.start == LogStart::free)
    return {
        "the log is taken to begin somewhere in the model's run; --start says when the model "
        "started, as in --start 0"};
  if (inference.start == LogStart::pieces)
    return {
        "the log drifts, pauses or starts again, so it is fitted in short pieces, and the values "
        "are typical ones; --start free fits it as one"};
  std::vector<std::string_view> names;
  names.reserve(inference.resting_on_start.size());
  for (const std::size_t i : inference.resting_on_start)
    names.emplace_back(request.file.model.unknowns[i].name);
  if (names.empty()) return {};
  return {
      fmt::format("the model is taken to start at time 0, and only that determines {}; --start "
                  "free assumes no start",
                  joined(names))};
}

Notes fit_notes(const Inference& inference, std::string_view advice) {
  Notes notes;
  const Agreement& agreement = inference.agreement;
  if (agreement.explained() < kWellExplained)
    notes.push_back(fmt::format(
        "a poor fit, whose values may be wrong: it explains {} of the events ({} observed, {} "
        "simulated, {} in both). {}",
        explained_percent(inference), grouped(agreement.observed), grouped(agreement.simulated),
        grouped(agreement.close),
        inference.cut_short ? "It was stopped early; --evaluations allows more" : advice));
  else if (inference.cut_short)
    notes.emplace_back("the fit was stopped early; --evaluations allows more");
  if (inference.search_is_closer)
    notes.emplace_back(
        "the plain search fits much better than PPO did; --method search gives its values");
  return notes;
}

}  // namespace dronetwin
