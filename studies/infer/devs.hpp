#pragma once

#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <vector>

// Classic DEVS. Coupled models are flattened into their atomic ones.
namespace dronetwin::devs {

inline constexpr double kNever = std::numeric_limits<double>::infinity();

/// A time advance that is to be inferred.
struct Unknown {
  std::string name;
  double low = 0;
  double high = 0;
};

/// An event as it reaches a component, after all couplings and translations.
struct Delivery {
  std::size_t component = 0;
  std::size_t input = 0;  ///< a port and an event, numbered across the model
};

struct ExternalTransition {
  std::size_t input = 0;
  double before = kNever;  ///< it applies while less than this has elapsed
  std::size_t next = 0;
};

struct Phase {
  std::string name;
  double time_advance = kNever;
  std::optional<std::size_t> unknown{};  ///< in place of that
  std::size_t next = 0;
  std::string output{};  ///< the event of its internal transition, if any
  std::vector<Delivery> deliveries{};
  std::vector<ExternalTransition> external{};  ///< the first that applies is taken
};

struct Component {
  std::string name;
  std::vector<Phase> states{};
  std::size_t initial = 0;
  double elapsed = 0;
};

struct CoupledModel {
  std::vector<Component> components;  ///< of those that are due together, the first is selected
  std::vector<Unknown> unknowns;
};

/// An output of a component, as it leaves a state.
struct Event {
  double time = 0;
  std::size_t component = 0;
  std::size_t state = 0;
};

/// Hands each internal transition to `observe` while that returns true, from time 0 until nothing
/// is due. If the model loops without time passing, it stops and gives the transition that it is
/// at. Times that differ only by rounding are the same. `interrupted` hears of each other state
/// that an input leads a component into.
std::optional<Event> simulate(const CoupledModel& model, std::span<const double> unknowns,
                              const std::function<bool(const Event&)>& observe,
                              const std::function<void(const Event&)>& interrupted = {});

}  // namespace dronetwin::devs
