// Runs a behaviour that is written in Python. `_drone.py` has the drone that its user sees.
#include <pybind11/stl.h>

#include <cstring>
#include <ranges>

#include "agents/behaviour.hpp"
#include "core.hpp"
#include "own_code.hpp"

namespace dronetwin {
namespace {

/// The drone for which Python is deciding on this thread, and the number of that decision.
struct Turn {
  Drone* drone = nullptr;
  std::uint64_t number = 0;
};
thread_local Turn turn;

/// Python may keep what it was given, and use it when the drone is long gone.
Drone& drone_of_turn(std::uint64_t number) {
  if (turn.drone == nullptr || turn.number != number)
    throw std::runtime_error("a drone can be used only during the call that it was given to");
  return *turn.drone;
}

template <class Item>
py::list listed(std::span<const Item> items, const auto& as_tuple) {
  py::list list(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) list[i] = as_tuple(items[i]);
  return list;
}

/// Lists the nearest first. Of equally near ones, the lowest id comes first.
template <class Item>
py::list nearest_first(const Drone& drone, std::span<const Item> items, const auto& as_tuple) {
  std::vector<Item> sorted(items.begin(), items.end());
  std::ranges::sort(sorted, {}, [here = drone.position()](const Item& item) {
    return std::pair(squared_length(item.position - here), item.id);
  });
  return listed<Item>(sorted, as_tuple);
}

py::list objects_of(std::uint64_t number, bool only_targets) {
  Drone& drone = drone_of_turn(number);
  return nearest_first(drone, only_targets ? drone.targets() : drone.objects(),
                       [](const SeenObject& object) {
                         return py::make_tuple(object.id, object.position.x, object.position.y,
                                               object.viewers, object.important, object.key);
                       });
}

py::list neighbours_of(std::uint64_t number) {
  Drone& drone = drone_of_turn(number);
  return nearest_first(drone, drone.neighbours(), [](const Neighbour& other) {
    return py::make_tuple(other.id, other.position.x, other.position.y, other.behaviour->name);
  });
}

py::list calls_of(std::uint64_t number) {
  Drone& drone = drone_of_turn(number);
  return listed(drone.calls(), [&](const HelpCall& call) {
    return py::make_tuple(drone.id_of_drone(call.caller), call.position.x, call.position.y,
                          drone.id_of_object(call.object), call.time, call.caller, call.object);
  });
}

py::dict links_of(std::uint64_t number) {
  const Drone& drone = drone_of_turn(number);
  py::dict links;
  for (Index other = 0; other < drone.fleet_size(); ++other) {
    if (other != drone.index()) links[py::int_(drone.id_of_drone(other))] = drone.link(other);
  }
  return links;
}

py::dict model_of(std::uint64_t number) {
  using py::literals::operator""_a;
  const Drone& drone = drone_of_turn(number);
  const Model& model = drone.model();
  return py::dict("width"_a = drone.world_size().x, "height"_a = drone.world_size().y,
                  "k"_a = model.k, "team"_a = model.team, "radio"_a = model.radio,
                  "follow_speed"_a = model.follow_speed, "respond_speed"_a = model.respond_speed,
                  "walk_speed"_a = model.walk_speed);
}

/// Gives the place of another drone, or -1 if there is none with this id.
std::int64_t place_of_drone(std::uint64_t number, Id id) {
  const Drone& drone = drone_of_turn(number);
  const auto places = std::views::iota(Index{0}, drone.fleet_size());
  const auto id_of = [&](Index place) { return drone.id_of_drone(place); };
  const auto found = std::ranges::lower_bound(places, id, {}, id_of);
  return found == places.end() || id_of(*found) != id || *found == drone.index()
             ? -1
             : std::int64_t{*found};
}

[[noreturn]] void refuse_forged_action() {
  throw std::runtime_error("a behaviour gave an action that no method of its drone has made");
}

/// Reads (kind, key of the object, place of the caller, dx, dy, places of the drones to call).
Action action_from(const py::tuple& parts, Drone& drone) {
  const auto key = parts[1].cast<Index>();
  switch (static_cast<ActionKind>(parts[0].cast<std::uint16_t>())) {
    case ActionKind::follow:
      for (const py::handle helper : parts[5]) {
        if (helper.cast<Index>() >= drone.fleet_size()) refuse_forged_action();
        drone.call(helper.cast<Index>());
      }
      for (const SeenObject& object : drone.objects()) {
        if (object.key == key) return follow(object);
      }
      break;
    case ActionKind::respond_and_follow:
      for (const HelpCall& call : drone.calls()) {
        if (call.object == key && call.caller == parts[2].cast<Index>()) return answer(call);
      }
      break;
    case ActionKind::move:
      if (const Vec2 move{parts[3].cast<double>(), parts[4].cast<double>()};
          std::isfinite(squared_length(move)))
        return move_by(move);
      break;
    case ActionKind::random_walk:
      return explore();
    case ActionKind::stay:
      return stay();
    default:
      break;
  }
  refuse_forged_action();
}

struct PythonDecision {
  py::handle function;  ///< It is kept for good, like every behaviour.
  py::handle refuse_memory;
  Version version;

  Action operator()(Drone& drone) const {
    const py::gil_scoped_acquire lock;
    static std::uint64_t decisions = 0;  // Python's lock guards it.
    turn = {&drone, ++decisions};
    const auto end_turn = [](Turn* ended) { ended->drone = nullptr; };
    const std::unique_ptr<Turn, decltype(end_turn)> ending(&turn, end_turn);

    const std::span<double> memory = drone.memory();
    const py::bytearray copy(reinterpret_cast<const char*>(memory.data()), memory.size_bytes());
    const Id id = drone.id_of_drone(drone.index());
    const py::tuple parts =
        function(turn.number, id, drone.time(), drone.position().x, drone.position().y, copy);
    if (copy.size() != memory.size_bytes()) refuse_forged_action();
    if (!memory.empty())
      std::memcpy(memory.data(), PyByteArray_AsString(copy.ptr()), memory.size_bytes());
    for (const double value : memory) {
      if (!(std::abs(value) <= kLargestRemembered)) refuse_memory(id, drone.time(), value);
    }
    return action_from(parts, drone);
  }
};

}  // namespace

const Version* python_version(const Behaviour& behaviour) {
  const auto* own = behaviour.decide.target<PythonDecision>();
  return own == nullptr ? nullptr : &own->version;
}

bool is_inside_a_behaviour() { return turn.drone != nullptr; }

void bind_behaviours(py::module_& module) {
  module.def("register_behaviour", [](const std::string& name, const std::string& help,
                                      Index memory, py::function function,
                                      py::function refuse_memory, const Version& version) {
    register_behaviour(
        {name, help, PythonDecision{function.release(), refuse_memory.release(), version}, memory});
  });
  module.def("behaviours", [] {
    py::dict helps;
    for (const Behaviour* behaviour : behaviours())
      helps[behaviour->name.c_str()] = behaviour->help;
    return helps;
  });
  module.attr("largest_memory") = kLargestMemory;
  module.def("objects_of", objects_of);
  module.def("neighbours_of", neighbours_of);
  module.def("calls_of", calls_of);
  module.def("links_of", links_of);
  module.def("model_of", model_of);
  module.def("place_of_drone", place_of_drone);
  module.def("draw",
             [](std::uint64_t number, Id which) { return drone_of_turn(number).random(which); });
}

}  // namespace dronetwin
