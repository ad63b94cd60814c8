#include <fmt/format.h>

#include <algorithm>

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
Tile error_tile(const Scenario& settings, const Metrics& metrics, bool is_tight) {
  if (settings.measure->kind == Measure::Kind::deviation)
    return {is_tight ? "Forecast dev." : "Forecast deviation",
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
std::array<Tile, kShownFigures.size()> tiles_of(const Lockstep& worlds, bool is_tight) {
  const Metrics metrics = worlds.metrics();
  const double percent = worlds.ticks() == 0 ? 0
                                             : 100 * static_cast<double>(metrics.updates) /
                                                   static_cast<double>(worlds.ticks());
  const Tile error = error_tile(worlds.scenario(), metrics, is_tight);
  // A tile with a note needs more room, which that of the updates gives up.
  const bool crowded = !error.note.empty() || has_real_link(worlds.script());
  const std::string latency = metrics.latency ? fmt::format("{:.1f}", *metrics.latency) : "–";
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
        kUpdateInk, "How many updates were sent, to bring the twin back in line"},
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
        "By how much the twin is now wrong about the objects' headings, on average"},
       {"Mean age", fmt::format("{:.1f}", metrics.age), "latency " + latency, kDigitalInk,
        fmt::format(
            "How many ticks old the twin's newest update was, as a mean over the run. The "
            "peak was {}. The latency, which is the mean time that an update took to arrive, is {}",
            grouped(metrics.peak_age), latency)},
       {"Peak age", grouped(metrics.peak_age), "", kDigitalInk,
        "The most ticks that the twin's newest update was ever old"},
       {"Latency", latency, "", kUpdateInk,
        "The mean ticks from queueing an update to its arrival"}}};
}

void draw_tile(const Ui& ui, const Tile& tile, const Tile* pinned, const Box& place) {
  ImGui::BeginGroup();
  label(tile.name, Font::small, ui.theme[Ink::muted]);
  label(tile.value, Font::large, ui.theme[tile.ink]);
  const double value_end = ImGui::GetItemRectMax().x;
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
  ScreenCanvas canvas;
  const Vec2 note_end{place.high.x - 0.75 * ui.em(), place.low.y + 3.1 * ui.em()};
  if (!ui.presenting && value_end + canvas.text_width(tile.note, false) < note_end.x)
    canvas.text(note_end, tile.note, {ui.theme[Ink::muted], 1});
}

/// A figure, with its share of the row.
struct Slot {
  std::string_view figure;
  std::size_t parts = 1;
};

std::vector<Slot> slots_of(const Ui& ui, bool is_tight, bool with_age, bool error_has_a_note) {
  const Session& session = ui.session;
  std::vector<Slot> slots;
  for (const std::string_view name :
       session.lesson ? Names(session.lesson->lesson.figures) : Names())
    slots.push_back({name});
  if (!slots.empty()) return slots;
  const std::size_t note = error_has_a_note ? 3 : 0;
  const std::array<std::size_t, 6> parts =
      with_age ? std::array<std::size_t, 6>{8, 8, 8, 10 + note, 8, 8}
               : std::array<std::size_t, 6>{12, 12, 8, 10 + note, 12 - note, 8};
  for (std::size_t i = 0; i < parts.size(); ++i) slots.push_back({kShownFigures[i], parts[i]});
  if (with_age) slots.push_back({"age", 12 - note});
  if (!is_tight) return slots;
  // There is room for six, and the deviation says enough of the twin's utility.
  if (with_age) slots.erase(slots.begin() + 1);
  for (Slot& slot : slots) slot.parts = 1;
  return slots;
}

}  // namespace

void figures_panel(Ui& ui, const Box& box) {
  const Session& session = ui.session;
  const bool with_age = has_real_link(session.timeline.script());
  const bool is_tight = ui.presenting || (box.width() < 58 * ui.em() && with_age);
  auto tiles = tiles_of(session.worlds(), is_tight);
  const auto pinned =
      session.pinned ? std::optional(tiles_of(session.pinned->worlds, is_tight)) : std::nullopt;
  const std::vector<Slot> slots = slots_of(ui, is_tight, with_age, !tiles[3].note.empty());
  if (std::ranges::count(slots, "latency", &Slot::figure) > 0)
    tiles[find_name(kShownFigures, "age").value()].note.clear();
  std::size_t parts = 0;
  for (const Slot& slot : slots) parts += slot.parts;
  for (std::size_t i = 0, first = 0; i < slots.size(); first += slots[i++].parts) {
    const std::size_t shown = find_name(kShownFigures, slots[i].figure).value();
    const Box place{column_of(box, first, parts, ui.gap()).low,
                    column_of(box, first + slots[i].parts - 1, parts, ui.gap()).high};
    card(
        std::to_string(i).append(" figure").c_str(), place,
        [&] { draw_tile(ui, tiles[shown], pinned ? &(*pinned)[shown] : nullptr, place); },
        kNoScroll);
  }
}

}  // namespace dronetwin
