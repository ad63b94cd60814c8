#include <fmt/format.h>

#include "gui/model/exports.hpp"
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
  Tile tile{capitalised(error_title(settings)), share_or_dash(metrics.error), "", Ink::text,
            settings.measure->help};
  if (!metrics.persistence_error) return tile;
  const bool beats = metrics.beats_persistence();
  tile.note = fmt::format("no twin {:.3f}", *metrics.persistence_error);
  tile.ink = beats ? Ink::green : Ink::red;
  tile.help +=
      fmt::format(". So far the twin {} assuming that nothing changes, whose error is {:.4f}",
                  beats ? "beats" : "does not beat", *metrics.persistence_error);
  return tile;
}

/// These are in the order of `kShownFigures`.
std::array<Tile, kShownFigures.size()> tiles_of(const Lockstep& worlds, bool presenting) {
  const Metrics metrics = worlds.metrics();
  const double percent = worlds.ticks() == 0 ? 0
                                             : 100 * static_cast<double>(metrics.updates) /
                                                   static_cast<double>(worlds.ticks());
  const Tile error = error_tile(worlds.scenario(), metrics, presenting);
  // A tile with a note needs more room, which that of the updates gives up.
  const bool crowded = !error.note.empty();
  const bool has_band = worlds.ticks() > 0 && worlds.scenario().manager.twin->has_members();
  return {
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
            bytes_for_people(metrics.bytes_compared), bytes_for_people(metrics.bytes_sent))},
       {"Read to decide", bytes_for_people(metrics.bytes_compared), "", kUpdateInk,
        "What the checker read of the physical world"},
       {"Inside the band", has_band ? fmt::format("{:.0f}%", 100 * worlds.band_coverage()) : "–",
        "", kDigitalInk,
        "The share of the ticks in which an ensemble's band held the real utility"},
       {"Largest object error", fmt::format("{:.1f}", measure_figure("object_error", worlds)), "",
        Ink::text, "The farthest that any object is from its twin now"},
       {"Bias error", fmt::format("{:.2f}°", measure_figure("bias_error", worlds)), "", Ink::text,
        "By how much the twin is now wrong about the objects' headings, on average"}}};
}

void draw_tile(const Ui& ui, const Tile& tile, const Tile* pinned, const Box& place) {
  ImGui::BeginGroup();
  label(tile.name, Font::small, ui.theme[Ink::muted]);
  label(tile.value, Font::large, ui.theme[tile.ink]);
  std::string help = tile.help;
  if (pinned != nullptr && pinned->name == tile.name) {
    const Time ticks = ui.session.pinned->worlds.ticks();
    const std::string brief = fmt::format("{}: {}", pinned_name(ui.session), pinned->value);
    const std::string dated = brief + " at " + grouped(ticks);
    const bool needs_date = ticks != ui.session.worlds().ticks() &&
                            ScreenCanvas().text_width(dated, false) < place.width() - 1.2 * ui.em();
    label(needs_date ? dated : brief, Font::small, ui.theme[Ink::muted]);
    help +=
        fmt::format(". The figure below is of the earlier run, after {}", counted(ticks, "tick"));
  }
  ImGui::EndGroup();
  annotate(tile.name, help);
  if (!ui.presenting)
    ScreenCanvas().text({place.high.x - 0.75 * ui.em(), place.low.y + 3.1 * ui.em()}, tile.note,
                        {ui.theme[Ink::muted], 1});
}

}  // namespace

void figures_panel(Ui& ui, const Box& box) {
  const Session& session = ui.session;
  const auto tiles = tiles_of(session.worlds(), ui.presenting);
  const auto pinned = session.pinned
                          ? std::optional(tiles_of(session.pinned->worlds, ui.presenting))
                          : std::nullopt;
  const bool are_chosen = session.lesson && !session.lesson->lesson.figures.empty();
  const Names names =
      are_chosen ? Names(session.lesson->lesson.figures) : Names(kShownFigures).first(6);
  constexpr std::size_t kParts = 62;
  const auto edges =
      std::to_array<std::size_t>({0, 12, 24, 32, tiles[3].note.empty() ? 42U : 45U, 54, kParts});
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::size_t shown = find_name(kShownFigures, names[i]).value();
    const Box place = ui.presenting || are_chosen
                          ? column_of(box, i, names.size(), ui.gap())
                          : Box{column_of(box, edges[i], kParts, ui.gap()).low,
                                column_of(box, edges[i + 1] - 1, kParts, ui.gap()).high};
    card(
        std::to_string(i).append(" figure").c_str(), place,
        [&] { draw_tile(ui, tiles[shown], pinned ? &(*pinned)[shown] : nullptr, place); },
        kNoScroll);
  }
}

}  // namespace dronetwin
