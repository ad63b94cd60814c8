#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "twin/coding/format.hpp"

namespace dronetwin {

struct Twin;
struct TwinWorlds;

/// An update that has just been loaded into a twin's state.
struct Arrival {
  const World& told;
  const Format& format;
  const Records& records;

  /// Returns true if it says what its drones did and sensed. What was not observed is no evidence.
  bool shows_activity() const {
    const Parts parts = format.parts_of(records.scope);
    return parts.actions && parts.sightings;
  }
};

/// All that sets one kind of twin apart. Other code asks these members, and never which kind it is.
struct TwinKind {
  std::string_view name;
  /// Gives a few words for a twin of so many worlds, or none if it goes without saying.
  std::string (*describe)(Index worlds);
  /// Makes of an update what this kind can.
  void (*take_in)(Twin&, const Arrival&);
  /// Steps the twin's worlds, or a copy of them. `world` is the one that it simulates.
  void (*step)(const Twin&, const World& world, TwinWorlds&);

  bool simulates = true;
  /// It estimates how objects really move, so an update also holds what the drones did and sensed.
  bool learns = false;
  /// A kind that runs several worlds names the kind of the first. It has a band around its
  /// forecast.
  const TwinKind* first_member = nullptr;

  bool has_members() const { return first_member != nullptr; }
};

// Each is defined in a file of twin/kinds/.
extern const TwinKind kReplicaTwin;
extern const TwinKind kLearningTwin;
extern const TwinKind kEnsembleTwin;
extern const TwinKind kHoldTwin;

/// These are in the order in which they are shown.
inline constexpr std::array kTwinKinds{&kReplicaTwin, &kLearningTwin, &kEnsembleTwin, &kHoldTwin};

/// Finds the kind with this name, or returns null.
inline const TwinKind* find_twin_kind(std::string_view name) {
  const auto* const found = std::ranges::find(kTwinKinds, name, &TwinKind::name);
  return found == kTwinKinds.end() ? nullptr : *found;
}

}  // namespace dronetwin
