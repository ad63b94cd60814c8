#include <algorithm>

#include "io/tracks/stages.hpp"

// A leap is a move at an impossible speed. Leaps split a track into pieces.
namespace dronetwin {
namespace {

/// So many fixes in a row can be one error of a receiver.
constexpr std::size_t kBrief = 3;
/// A move across this share of the world's diagonal is long.
constexpr double kLongMove = 0.15;

std::size_t moves_in(RawFixes piece) {
  return runs_in(piece, [](const RawFix& a, const RawFix& b) { return a.position == b.position; })
             .size() -
         1;
}

class Cleaner {
 public:
  explicit Cleaner(RawTracks& raw) : raw_(raw) {}

  void clean() {
    // A large error hides the smaller ones, since it sets the size of the world.
    for (int pass = 0; pass < 4 && follow_tracks(); ++pass) continue;
    drop_lone_fixes();
    refuse_zigzags();
    for (const auto& [what, fixes] : found_)
      raw_.note("{} {}{}; --keep-strays keeps the rows as they are", what,
                std::ranges::min(fixes, {}, &RawFix::line).place(),
                fixes.size() > 1 ? " and " + counted(fixes.size() - 1, "other row") : "");
  }

 private:
  double speed(const RawFix& from, const RawFix& to) const {
    return raw_.distance(from, to) / (to.time - from.time);
  }

  /// Three in four moves of these fixes are no faster than this. Rests do not count.
  double brisk_speed(RawFixes fixes) const {
    std::vector<double> speeds;
    for (std::size_t i = 1; i < fixes.size(); i += stride_for(fixes.size())) {
      if (fixes[i - 1].track == fixes[i].track && fixes[i - 1].position != fixes[i].position)
        speeds.push_back(speed(fixes[i - 1], fixes[i]));
    }
    return speeds.size() <= 2 * kBrief ? 0 : nth_smallest(speeds, (speeds.size() - 1) * 3 / 4);
  }

  bool is_leap(const RawFix& from, const RawFix& to, double brisk) const {
    constexpr double kFastTravel = 30;  // These two are in metres a second.
    constexpr double kSound = 340;
    const double distance = raw_.distance(from, to);
    if (brisk == 0 || distance <= 10 * brisk * (to.time - from.time)) return false;
    if (!raw_.columns.degrees || !raw_.clock.unit) return distance > far_;
    // Between fixes that are minutes apart, an animal or a car may rest, travel and rest again.
    const double seconds = std::max((to.time - from.time) * *raw_.clock.unit, 1.0);
    return distance > std::max(kFastTravel * (seconds - 60), std::min(far_, kSound * seconds));
  }

  /// An object that sets off makes several fast moves in one direction, which are no leaps.
  std::vector<RawFixes> pieces_of(RawFixes track, double brisk) const {
    return runs_in(track, [&](const RawFix& from, const RawFix& to) {
      const auto is_like = [&](const RawFix& a, const RawFix& b) {
        return 3 * speed(a, b) > speed(from, to) && dot(raw_.move(a, b), raw_.move(from, to)) > 0;
      };
      return !is_leap(from, to, brisk) ||
             (&from != &track.front() && is_like(*(&from - 1), from)) ||
             (&to != &track.back() && is_like(to, *(&to + 1)));
    });
  }

  /// Returns true if it left out any fix. Otherwise it cuts the tracks at their leaps.
  bool follow_tracks() {
    far_ = kLongMove * raw_.box_around(raw_.fixes).diagonal();
    const double brisk_of_all = brisk_speed(raw_.fixes);
    std::vector<std::pair<std::vector<RawFixes>, double>> broken;
    PlaceBox core;  // This lies around the piece of each track that moves most often.
    for (const RawFixes track : raw_.tracks()) {
      const double brisk = std::max(brisk_of_all, brisk_speed(track));
      const std::vector<RawFixes> pieces = pieces_of(track, brisk);
      core = raw_.box_around(pieces.size() == 1 ? track : std::ranges::max(pieces, {}, moves_in),
                             core);
      if (pieces.size() > 1) broken.emplace_back(pieces, brisk);
    }
    for (const auto& [pieces, brisk] : broken) drop_strays(pieces, brisk, core);
    if (erase_dropped()) return true;
    for (const auto& [pieces, brisk] : broken) {
      const std::uint32_t whole = pieces[0][0].track;
      for (const RawFixes piece : std::span(pieces).subspan(1)) {
        found_["a track leaps away for good, so a new one starts at"].push_back(piece[0]);
        const std::uint32_t part =
            raw_.track_called(raw_.names[whole] + " from " + raw_.time_text(piece[0].time));
        raw_.whole_of[part] = whole;
        for (RawFix& fix : piece) fix.track = part;
      }
    }
    return false;
  }

  void drop_strays(std::span<const RawFixes> pieces, double brisk, const PlaceBox& core) {
    const auto fixes = static_cast<std::size_t>(pieces.back().end() - pieces.front().begin());
    std::optional<RawFix> last;
    const auto leads_on = [&](RawFixes later) { return last && !is_leap(*last, later[0], brisk); };
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      const RawFixes piece = pieces[i];
      const bool is_slight = piece.size() <= kBrief || moves_in(piece) == 0;
      const double leap = i + 1 < pieces.size() ? raw_.distance(piece.back(), pieces[i + 1][0])
                                                : raw_.distance(pieces[i - 1].back(), piece[0]);
      const bool is_far = std::min(leap, core.distance_to(raw_.move(raw_.anchor, piece[0]))) >
                          (is_slight ? 0.25 : 1) * core.diagonal();
      const auto next = pieces.subspan(i + 1).first(std::min(kBrief, pieces.size() - i - 1));
      const bool is_stray = std::ranges::any_of(next, leads_on)
                                ? is_slight || is_far
                                : is_far && (is_slight || 10 * piece.size() <= fixes);
      if (is_stray && !leads_on(piece)) {
        drop(piece, "what a track reaches at an impossible speed is left out:");
      } else {
        last = piece.back();
      }
    }
  }

  /// A few fixes that no others of their track are near in time have no speed to be judged by.
  void drop_lone_fixes() {
    const double apart = 10 * usual_interval_of(raw_.fixes);
    auto lone = runs_in(raw_.fixes,
                        [&](const RawFix& a, const RawFix& b) { return b.time - a.time <= apart; });
    PlaceBox core;
    PlaceBox period;
    std::size_t others = 0;
    std::erase_if(lone, [&](RawFixes piece) {
      // A clock that was never set starts in 1970, or in 1980 for GPS.
      if (piece.size() <= kBrief ||
          (raw_.clock.on_calendar && year_of(raw_.first_time + piece[0].time) <= 1980))
        return false;
      core = raw_.box_around(piece, core);
      for (const RawFix& end : {piece.front(), piece.back()}) period.add({end.time, 0});
      others += piece.size();
      return true;
    });
    if (5 * others < 4 * raw_.fixes.size() || core.diagonal() == 0) return;
    for (const RawFixes piece : lone) {
      const bool is_brief = piece.size() <= kBrief;
      if (period.distance_to({piece[0].time, 0}) >
              (is_brief ? 2 * period.diagonal() + apart : 3650 * kSecondsInADay) ||
          (is_brief && core.distance_to(raw_.move(raw_.anchor, piece[0])) > 5 * core.diagonal()))
        drop(piece, "what lies far from all other fixes in time or place is left out:");
    }
    erase_dropped();
  }

  void refuse_zigzags() const {
    const std::vector<RawFix>& fixes = raw_.fixes;
    std::vector<RawFix> turns;
    for (std::size_t i = 2; i < fixes.size(); ++i) {
      const double back = raw_.distance(fixes[i - 1], fixes[i]);
      if (back > far_ && fixes[i - 2].track == fixes[i].track &&
          5 * raw_.distance(fixes[i - 2], fixes[i]) < back)
        turns.push_back(fixes[i - 1]);
    }
    if (turns.size() >= 8 && 4 * turns.size() > fixes.size())
      raw_.ask("its tracks keep leaping to and fro, as in " + turns[0].place() +
                   ", so a track may be several objects. --id, --where or --time can name what "
                   "tells them apart",
               {{"the objects do move like that", {{"--keep-strays"}}}});
  }

  void drop(RawFixes piece, std::string_view why) {
    found_[why].insert(found_[why].end(), piece.begin(), piece.end());
    for (RawFix& fix : piece) fix.line = -1;
  }
  bool erase_dropped() {
    return std::erase_if(raw_.fixes, [](const RawFix& fix) { return fix.line < 0; }) > 0;
  }

  RawTracks& raw_;
  double far_ = 0;  ///< A longer move is long.
  std::map<std::string_view, std::vector<RawFix>> found_;
};

}  // namespace

void clean_tracks(RawTracks& raw) { Cleaner(raw).clean(); }

}  // namespace dronetwin
