#include <fmt/format.h>

#include "gui/panels/panels.hpp"
#include "io/scene/describe.hpp"

namespace dronetwin {
namespace {

struct Tile {
  std::string name;
  std::string value;
  std::string note;
  Ink ink;
  std::string help;
};

/// Shows the error by the chosen measure, or the forecast deviation beside the default one.
Tile error_tile(const Scenario& settings, const Metrics& metrics, bool presenting) {
  if (settings.measure->kind == Measure::Kind::deviation)
    return {presenting ? "Forecast dev." : "Forecast deviation",
            share_text(metrics.forecast_deviation), "", Ink::text,
            "The mean gap with each tick scored before its update: how wrong the twin's "
            "predictions were"};
  Tile tile{capitalised(error_title(settings)), metrics.error ? share_text(*metrics.error) : "–",
            "", Ink::text, settings.measure->help + "."};
  if (!metrics.persistence_error) return tile;
  const bool beats = metrics.beats_persistence();
  tile.note = fmt::format("no twin {:.3f}", *metrics.persistence_error);
  tile.ink = beats ? Ink::green : Ink::red;
  tile.help +=
      fmt::format(" So far the twin {} assuming that nothing changes, whose error is {:.4f}.",
                  beats ? "beats" : "does not beat", *metrics.persistence_error);
  return tile;
}

}  // namespace

void figures_panel(Ui& ui, const Box& box) {
  const Lockstep& worlds = ui.session.worlds();
  const Metrics metrics = worlds.metrics();
  const double percent = worlds.ticks() == 0 ? 0
                                             : 100 * static_cast<double>(metrics.updates) /
                                                   static_cast<double>(worlds.ticks());
  const Tile error = error_tile(worlds.scenario(), metrics, ui.presenting);
  // A tile with a note needs more room, which that of the updates gives up.
  const bool crowded = !error.note.empty();
  const std::array<Tile, 6> figures{
      {{"Physical utility", share_text(metrics.utility_physical),
        fmt::format("now {:.2f}", utility(worlds.physical())), kPhysicalInk,
        fmt::format("The share of the objects that {} or more drones see, as a mean over the run",
                    worlds.physical_world().model.k)},
       {"Twin utility", share_text(metrics.utility_digital),
        fmt::format("now {:.2f}", worlds.twin().forecast().utility), kDigitalInk,
        "The same, as the twin predicted it"},
       {"Deviation", share_text(metrics.deviation), "", Ink::text,
        "The mean gap between the two utilities, with each tick scored after its update"},
       error,
       {"Updates", grouped(metrics.updates),
        metrics.updates < 100'000 ? fmt::format("{:.0f}%{}", percent, crowded ? "" : " of ticks")
                                  : "",
        kUpdateInk, "How often the twin was brought back in line"},
       {"Network", bytes_for_people(metrics.bytes_total()), "", kUpdateInk,
        fmt::format(
            "All that crossed the network: {} for the checker to compare, and {} in updates",
            bytes_for_people(metrics.bytes_compared), bytes_for_people(metrics.bytes_sent))}}};
  std::array<std::string, 6> before;
  if (const auto& lesson = ui.session.lesson; lesson && lesson->earlier) {
    const Metrics& then = lesson->earlier->metrics;
    before = {share_text(then.utility_physical),
              share_text(then.utility_digital),
              share_text(then.deviation),
              error_tile(worlds.scenario(), then, false).value,
              grouped(then.updates),
              bytes_for_people(then.bytes_total())};
  }
  constexpr std::size_t kParts = 62;
  const auto edges = std::to_array<std::size_t>({0, 12, 24, 32, crowded ? 45U : 42U, 54, kParts});
  for (std::size_t i = 0; i < figures.size(); ++i) {
    const Tile& figure = figures[i];
    const Box place = ui.presenting ? column_of(box, i, figures.size(), ui.gap())
                                    : Box{column_of(box, edges[i], kParts, ui.gap()).low,
                                          column_of(box, edges[i + 1] - 1, kParts, ui.gap()).high};
    card(
        std::to_string(i).append(" figure").c_str(), place,
        [&] {
          ImGui::BeginGroup();
          label(figure.name, Font::small, ui.theme[Ink::muted]);
          label(figure.value, Font::large, ui.theme[figure.ink]);
          if (!before[i].empty()) label("before: " + before[i], Font::small, ui.theme[Ink::muted]);
          ImGui::EndGroup();
          annotate(figure.name, figure.help);
          if (!ui.presenting)
            ScreenCanvas().text({place.high.x - 0.75 * ui.em(), place.low.y + 3.1 * ui.em()},
                                figure.note, {ui.theme[Ink::muted], 1});
        },
        kNoScroll);
  }
}

}  // namespace dronetwin
