#pragma once

#include <array>
#include <string_view>

#include "studies/infer/devs.hpp"

namespace dronetwin {

/// The times at which one kind of event was observed.
struct ObservedEvents {
  std::string event;
  std::string component{};  ///< any, if it is empty
  std::vector<double> times{};
  /// Whether it would have been noticed at a time. Without this, always.
  std::function<bool(double)> noticeable{};
  bool is_state = false;  ///< `event` names no output, but a state that was entered

  /// Whether the internal transition out of that state is one.
  bool is_leaving(const devs::Component& part, std::size_t state) const;
  /// Whether an external transition into that state is one.
  bool is_entering(const devs::Component& part, std::size_t state) const;
};

/// How a log's times relate to the model's, from the plainest assumption to the freest.
enum class LogStart {
  fixed,  ///< they are the same
  free,   ///< the log begins anywhere in the model's run
  pieces  ///< and so does each short piece of it
};
inline constexpr std::array<std::string_view, 3> kStartNames{"fixed", "free", "pieces"};

/// Of the earliest observation.
double first_time(std::span<const ObservedEvents> observed);
/// Of the latest.
double last_time(std::span<const ObservedEvents> observed);
/// Of all kinds, in rising order.
std::vector<double> all_times(std::span<const ObservedEvents> observed);

}  // namespace dronetwin
