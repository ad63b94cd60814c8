#pragma once

#include <memory>
#include <tuple>

#include "twin/setup.hpp"

namespace dronetwin {

/// The physical world as a `Driver` sees it, wherever that world comes from. What it has to tell of
/// a tick is worked out when it is first asked for, and all who ask share that.
class PhysicalSource {
 public:
  explicit PhysicalSource(const Setup& setup) : state(setup.first_state()) {}

  /// Gives the state as its sensors report it, for a use within the tick.
  const State& sensed(const Setup& setup) const {
    return setup.has_noise() ? *copy_as_sensed(setup) : state;
  }
  /// Gives the state as a reading brings it to the twin.
  std::shared_ptr<const State> reading(const Setup& setup) const;
  /// Gives the same for a use within the tick.
  const State& as_read(const Setup& setup) const {
    return setup.scenario.manager.coding == Coding::exact ? sensed(setup)
                                                          : coded_reading(setup)->contents();
  }
  /// Gives the size of the reading that this manager needs at the twin.
  std::uint64_t reading_bytes(const Setup& setup, const ManagerSettings& manager) const;

  std::shared_ptr<const Bulletin> bulletin(const Setup& setup) const { return composed(setup); }
  const Bulletin& told(const Setup& setup) const { return *composed(setup); }
  /// Gives what a checker that chooses records needs. It is valid within the tick.
  Offer offer(const Setup& setup) const;
  /// Gives the size of the update that a central manager wants.
  std::uint64_t update_bytes(const Setup& setup, const Records& wanted) const;

  State state;  ///< This is the latest that is known of it.
  Observed observed{};

 protected:
  /// Call this if the state or the settings change within a tick.
  void forget_the_tick() { derived_.time = -1; }

 private:
  /// The members outlast their tick, for their memory.
  struct Derived {
    Time time = -1;
    std::shared_ptr<const State> sensed{};
    std::shared_ptr<Bulletin> reading{};
    std::shared_ptr<Bulletin> bulletin{};
    bool has_reading = false;
    bool has_bulletin = false;
    bool has_offer = false;
    RecordSizes sizes{};
    std::vector<Word> sensed_objects{};
    /// These are the sizes of compact readings, by their parts and whether they are whole.
    std::vector<std::tuple<Parts, bool, std::uint64_t>> reading_sizes{};
  };

  Derived& present() const;
  const std::shared_ptr<const State>& copy_as_sensed(const Setup& setup) const;
  const std::shared_ptr<Bulletin>& coded_reading(const Setup& setup) const;
  const std::shared_ptr<Bulletin>& composed(const Setup& setup) const;
  std::uint64_t compact_reading_bytes(const Setup& setup, const ManagerSettings& manager) const;

  mutable Derived derived_;
};

}  // namespace dronetwin
