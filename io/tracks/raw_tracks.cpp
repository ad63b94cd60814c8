#include "io/tracks/raw_tracks.hpp"

namespace dronetwin {

void RawTracks::add(std::string_view name, Instant time, Vec2 position) {
  if (fixes.empty()) origin = time;
  refuse_too_many_fixes(file, fixes.size() + 1);
  std::uint32_t track = fixes.empty() ? 0 : fixes.back().track;
  if (fixes.empty() || names[track] != name) {
    track = track_of_.try_emplace(std::string(name), names.size()).first->second;
    if (track == names.size()) names.emplace_back(name);
    if (names.size() > kMostTracks)
      throw InputError({file}, "found more than the limit of " + counted(kMostTracks, "track"));
  }
  fixes.push_back({track, static_cast<double>(time - origin), position});
}

void refuse_too_many_fixes(const std::string& file, std::size_t count) {
  if (count > kMostFixes)
    throw InputError({file}, "found more than the limit of " + grouped(kMostFixes) +
                                 " fixes; cut or thin the file");
}

}  // namespace dronetwin
