#pragma once

#include <any>
#include <limits>

#include "checkers/records.hpp"
#include "sim/step.hpp"

// What a checker is shown, and what it answers, if it chooses the records of an update.
namespace dronetwin {

/// What each record of one tick would add to an update, in bytes.
struct RecordSizes {
  std::vector<double> drones;
  std::vector<double> objects;
  double departure = 0;  ///< This is the record of an object that has left.
  double packet = 0;     ///< An update costs this beside its records, with the link's headers.
};

/// All that the system could tell the twin in one tick.
struct Offer {
  const State& physical;  ///< The system knows this of itself. Its objects may have other places.
  const State& told;      ///< The twin would decode this from the records.
  const RecordSizes& sizes;
  std::span<const Word> sensed;  ///< A drone sensed the objects at these places of `told`.
  bool seen_only;                ///< No other object has a record.
  double error_of_guesses;       ///< Any other object is misplaced by up to this.
  double rounding;               ///< The coding moves a position by up to this.
  Time heartbeat;

  bool has_record(Index place) const { return !seen_only || has_bit(sensed, place); }
};

/// How much a checker wants each record. The manager sends those above its threshold.
struct RecordScores {
  std::vector<double> drones;
  std::vector<double> objects;                       ///< These go by the places of `Offer::told`.
  std::vector<std::pair<Index, double>> departures;  ///< These go by key, in rising order.
};

/// A record with this score is sent whatever the threshold.
inline constexpr double kOverdue = std::numeric_limits<double>::infinity();

struct Choice {
  const World& world;
  const Offer& offer;
  const State& digital;            ///< This is the sender's copy of the twin,
  std::span<const State> members;  ///< and these are the other members of an ensemble.
  std::any& memory;

  /// Returns true if the system can tell that the copy's object at this place is gone. If it knows
  /// only what it senses, the object must be missing where both the copy and the drones would see
  /// it.
  bool has_left(Index place) const {
    return place_in(offer.told, digital, place) == kNoIndex &&
           (!offer.seen_only || (has_bit(digital.sightings.sensed.row(0), place) &&
                                 in_range_of_any_drone(world, offer.told, digital.objects[place])));
  }
};

}  // namespace dronetwin
