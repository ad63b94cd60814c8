#include <fmt/format.h>

#include "gui/panels/panels.hpp"

namespace dronetwin {

void figures_panel(Ui& ui, const Box& box) {
  struct Tile {
    const char* name;
    std::string value;
    std::string note;
    Ink ink;
    std::string help;
  };
  const Lockstep& worlds = ui.session.worlds();
  const Metrics metrics = worlds.metrics();
  const double percent = worlds.ticks() == 0 ? 0
                                             : 100 * static_cast<double>(metrics.updates) /
                                                   static_cast<double>(worlds.ticks());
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
       {"Forecast deviation", share_text(metrics.forecast_deviation), "", Ink::text,
        "The mean gap with each tick scored before its update: how wrong the twin's predictions "
        "were"},
       {"Updates", grouped(metrics.updates),
        metrics.updates < 100'000 ? fmt::format("{:.0f}% of ticks", percent) : "", kUpdateInk,
        "How often the twin was brought back in line"},
       {"Link", bytes_for_people(metrics.bytes_total()), "", kUpdateInk,
        fmt::format("All that crossed the link: {} for the checker to compare, and {} in updates",
                    bytes_for_people(metrics.bytes_compared),
                    bytes_for_people(metrics.bytes_sent))}}};
  std::array<std::string, 6> before;
  if (const auto& lesson = ui.session.lesson; lesson && lesson->earlier) {
    const Metrics& then = lesson->earlier->metrics;
    before = {share_text(then.utility_physical),
              share_text(then.utility_digital),
              share_text(then.deviation),
              share_text(then.forecast_deviation),
              grouped(then.updates),
              bytes_for_people(then.bytes_total())};
  }
  // A tile with a note needs more room than one without.
  constexpr std::size_t kParts = 62;
  constexpr std::array<std::size_t, 7> kEdges{0, 12, 24, 32, 42, 54, kParts};
  for (std::size_t i = 0; i < figures.size(); ++i) {
    const Tile& figure = figures[i];
    const Box place = ui.presenting ? column_of(box, i, figures.size(), ui.gap())
                                    : Box{column_of(box, kEdges[i], kParts, ui.gap()).low,
                                          column_of(box, kEdges[i + 1] - 1, kParts, ui.gap()).high};
    card(
        figure.name, place,
        [&] {
          ImGui::BeginGroup();
          label(ui.presenting && i == 3 ? "Forecast dev." : figure.name, Font::small,
                ui.theme[Ink::muted]);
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
