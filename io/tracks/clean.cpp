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
  std::size_t moves = 0;
  for (std::size_t i = 1; i < piece.size(); ++i)
    moves += piece[i].position != piece[i - 1].position;
  return moves;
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
    const double distance = raw_.distance(from, to);
    if (brisk == 0 || distance <= 10 * brisk * (to.time - from.time)) return false;
    if (!raw_.clock.unit) return distance > far_;
    // An animal or a car may rest, travel and rest again: at 2 m/s² and up to 50 m/s.
    const double seconds = (to.time - from.time) * *raw_.clock.unit;
    const double by_sound = raw_.columns.degrees ? 340 * std::max(seconds, 1.0) : far_;
    return distance > std::max(seconds * std::min(seconds / 2, 50.0), std::min(far_, by_sound));
  }

  /// An object that sets off makes more than a few fast moves in one direction, which are no leaps.
  std::vector<RawFixes> pieces_of(RawFixes track, double brisk) const {
    return runs_in(track, [&](const RawFix& from, const RawFix& to) {
      if (!is_leap(from, to, brisk)) return true;
      const auto here = static_cast<std::size_t>(&to - track.data());
      std::size_t alike = 0;
      for (std::size_t i = std::max(here, kBrief + 1) - kBrief;
           i <= here + kBrief && i < track.size(); ++i)
        alike += 3 * speed(track[i - 1], track[i]) > speed(from, to) &&
                 dot(raw_.move(track[i - 1], track[i]), raw_.move(from, to)) > 0;
      return alike > (here + kBrief >= track.size() && !raw_.columns.degrees ? 1 : kBrief);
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
      std::vector<std::size_t> moves(pieces.size());
      if (pieces.size() > 1) std::ranges::transform(pieces, moves.begin(), moves_in);
      core = raw_.box_around(pieces[std::ranges::max_element(moves) - moves.begin()], core);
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
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      const RawFixes piece = pieces[i];
      const auto leads_back = [&](RawFixes later) {
        return last && !is_leap(*last, later[0], brisk) &&
               2 * raw_.distance(*last, later[0]) <
                   raw_.distance(*last, piece[0]) + core.diagonal();
      };
      const auto next = pieces.subspan(i + 1).first(std::min(kBrief, pieces.size() - i - 1));
      const bool comes_back = std::ranges::any_of(next, leads_back);
      const double leap = next.empty() ? raw_.distance(pieces[i - 1].back(), piece[0])
                                       : raw_.distance(piece.back(), next[0][0]);
      const double outside =
          std::min(leap, core.distance_to(raw_.move(raw_.anchor, piece[0]))) / core.diagonal();
      const bool is_small = 10 * piece.size() <= (comes_back ? 3 : 1) * fixes;
      const bool is_slight = piece.size() <= kBrief || (is_small && moves_in(piece) == 0);
      // In a world that wraps around, an object leaps from edge to edge, and is really there.
      const Vec2 way = last ? raw_.move(*last, piece[0]) : Vec2{};
      const Vec2 side = (core.high - core.low) * 0.85;
      const bool wraps = outside < 0.1 && (std::abs(way.x) > side.x || std::abs(way.y) > side.y) &&
                         moves_in(piece) > 0;
      const bool is_stray = comes_back ? !wraps && (is_slight || is_small)
                                       : outside > (is_slight  ? 0.25
                                                    : is_small ? 1
                                                               : INFINITY);
      if (is_stray && (!last || is_leap(*last, piece[0], brisk) || outside > 0.25)) {
        drop(piece, "what a track reaches at an impossible speed is left out:");
      } else {
        last = piece.back();
      }
    }
  }

  /// A few fixes at the end of a track, with a gap before them, have no speed to be judged by.
  void drop_lone_fixes() {
    const double apart = 10 * usual_interval_of(raw_.fixes);
    std::vector<RawFixes> lone;
    PlaceBox core;
    PlaceBox period;
    std::size_t others = 0;
    for (const RawFixes track : raw_.tracks()) {
      const auto spans = runs_in(track, [&](auto& a, auto& b) { return b.time - a.time <= apart; });
      for (const RawFixes& span : spans) {
        // A clock that was never set starts in January of 1970, or of 1980 for GPS.
        const Instant day = (raw_.first_time + span[0].time) / kSecondsInADay;
        const bool is_unset =
            raw_.clock.on_calendar && (std::abs(day) < 7 || std::abs(day - 3657) < 7);
        if ((&span == &spans.front() || &span == &spans.back()) &&
            (span.size() <= kBrief || is_unset)) {
          lone.push_back(span);
          continue;
        }
        core = raw_.box_around(span, core);
        for (const RawFix& end : {span.front(), span.back()}) period.add({end.time, 0});
        others += span.size();
      }
    }
    if (5 * others < 4 * raw_.fixes.size() || core.diagonal() == 0) return;
    for (const RawFixes piece : lone) {
      const bool is_brief = piece.size() <= kBrief;
      if (period.distance_to({piece[0].time, 0}) >
              (is_brief ? period.diagonal() / 2 + apart : 3650 * kSecondsInADay) ||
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
      // Without ids, rows that lie all over the world may each be another object.
      const bool is_turn =
          (raw_.columns.id ? 5 : 0.75) * raw_.distance(fixes[i - 2], fixes[i]) < back;
      if (back > far_ && fixes[i - 2].track == fixes[i].track && is_turn)
        turns.push_back(fixes[i - 1]);
    }
    if (turns.size() >= 12 && 3 * turns.size() > fixes.size())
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
