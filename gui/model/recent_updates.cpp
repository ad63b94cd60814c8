#include "gui/model/recent_updates.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/numbers.hpp"

namespace dronetwin {
namespace {

TakenUpdate last_taken(const Lockstep& worlds) {
  const Twin& twin = worlds.twin();
  const Records& records = twin.updated_by;
  const Roster& roster = twin.state.roster;
  const auto departures = static_cast<Index>(std::ranges::count_if(
      records.objects, [&](Index key) { return roster.place(key) == kNoIndex; }));
  const Index fleet = worlds.told_world().drone_count();
  const auto drones = static_cast<Index>(records.drones_among(fleet).size());
  const Index objects =
      records.is_whole() ? roster.count : static_cast<Index>(records.objects.size()) - departures;
  return {.arrived = worlds.ticks(),
          .time = twin.updated_at,
          .records = records,
          .drones = drones,
          .objects = objects,
          .departures = departures,
          .holds_all = drones == fleet && objects == roster.count};
}

/// Keeps only the first mark of each place.
void drop_repeats(std::vector<RecordMark>& marks) {
  std::ranges::stable_sort(marks, {}, &RecordMark::place);
  marks.erase(std::ranges::unique(marks, {}, &RecordMark::place).begin(), marks.end());
}

std::string_view origin_text(const TakenUpdate& update) {
  switch (update.holds_all ? Scope::whole : update.records.scope) {
    case Scope::chosen:
      return "The checker chose them, and the twin keeps its own guess at the rest.";
    case Scope::own:
      return "Each of those drones told of itself and of the objects that it sensed.";
    case Scope::sensed:
      return "It left out the objects that no drone sensed.";
    case Scope::whole:
    case Scope::nothing:
      break;
  }
  return "It held them all, so the corners stand around the twin's whole map.";
}

}  // namespace

void RecentUpdates::note_arrival(const Lockstep& worlds) {
  TakenUpdate update = last_taken(worlds);
  // An update that a newer one has overtaken leaves that one as the twin's last.
  if (last() != nullptr && last()->time == update.time && last()->records == update.records) return;
  ++taken_;
  drones_ += update.drones;
  objects_ += update.objects;
  std::erase_if(updates_, [&](const TakenUpdate& earlier) {
    return earlier.arrived + kTicksToFade <= update.arrived;
  });
  updates_.push_front(std::move(update));
}

RecordMarks RecentUpdates::marks_in(const State& state, std::optional<double> fading_at) const {
  constexpr double kStrongestEarlier = 0.7;
  RecordMarks marks{.spans_the_map = last() != nullptr && last()->holds_all};
  for (const TakenUpdate& update : updates_) {
    const double age = fading_at ? *fading_at - static_cast<double>(update.arrived) : kTicksToFade;
    const double strength = &update == last() ? 1 : kStrongestEarlier * (1 - age / kTicksToFade);
    if (strength <= 0 || update.holds_all) break;
    for (const Index drone : update.records.drones) marks.drones.push_back({drone, strength});
    for (const Index key : update.records.objects) {
      if (const Index place = state.roster.place(key); place != kNoIndex)
        marks.objects.push_back({place, strength});
    }
  }
  drop_repeats(marks.drones);
  drop_repeats(marks.objects);
  return marks;
}

std::vector<std::string> RecentUpdates::captions(const Lockstep& worlds) const {
  if (last() == nullptr) return {"No update has arrived yet"};
  const TakenUpdate& update = *last();
  const std::string counts =
      counted(update.drones, "drone") + ", " + counted(update.objects, "object");
  const std::string brief =
      "Last update: " + (update.records.is_whole() ? "whole, " + counts : counts);
  const std::string held =
      update.departures == 0 ? brief : brief + ", " + counted(update.departures, "departure");
  return {fmt::format("{} ({} old)", held, counted(worlds.twin().age(), "tick")), held, brief,
          counts};
}

std::string RecentUpdates::explanation() const {
  const std::string marks =
      "Green corners mark the drones and objects that the twin's last update held.";
  if (last() == nullptr) return marks + " It starts from the scene, and has had none yet.";
  const auto mean = [this](std::uint64_t total) {
    return static_cast<double>(total) / static_cast<double>(taken_);
  };
  return fmt::format(
      "{} {}\nWhile the run plays, the marks of earlier updates fade within {} ticks.\nOn average, "
      "an update has held {:.1f} drones and {:.1f} objects.",
      marks, origin_text(*last()), kTicksToFade, mean(drones_), mean(objects_));
}

}  // namespace dronetwin
