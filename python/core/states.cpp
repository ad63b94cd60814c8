#include "core.hpp"

namespace dronetwin {
namespace {

struct Snapshot {
  State state;
  std::vector<std::int64_t> drone_ids;
  std::vector<std::int64_t> object_ids;

  std::int64_t object_id(Index key) const {
    const Index place = key == kNoIndex ? kNoIndex : state.roster.place(key);
    return place == kNoIndex ? -1 : object_ids[place];
  }
};

py::object rows_of(const Points& points, std::size_t count) {
  std::vector<Vec2> rows(count);
  for (std::size_t i = 0; i < count; ++i) rows[i] = points[i];
  return numpy_array(rows, "f8", py::make_tuple(count, 2));
}

py::object weights_of(const Snapshot& self) {
  const std::size_t drones = self.drone_ids.size();
  std::vector<double> matrix(drones * drones);
  for (Index a = 0; a < drones; ++a)
    self.state.pheromones.for_each_link(
        a, [&](Index b, double weight) { matrix[a * drones + b] = weight; });
  return numpy_array(matrix, "f8", py::make_tuple(drones, drones));
}

py::object sightings_of(const Snapshot& self) {
  const std::size_t objects = self.object_ids.size();
  std::vector<std::uint8_t> table(self.drone_ids.size() * objects);
  for (Index drone = 0; drone < self.drone_ids.size(); ++drone)
    for_each_bit(self.state.sightings.objects_of.row(drone),
                 [&](Index object) { table[drone * objects + object] = 1; });
  return numpy_array(table, "?", py::make_tuple(self.drone_ids.size(), objects));
}

py::object messages_of(const Snapshot& self) {
  std::vector<std::array<std::int64_t, 4>> rows;
  for (const Message& message : self.state.messages.all())
    rows.push_back({message.time, self.drone_ids[message.from], self.drone_ids[message.to],
                    self.object_id(message.object)});
  return numpy_array(rows, "i8", py::make_tuple(rows.size(), 4));
}

py::object actions_of(const Snapshot& self) {
  std::vector<std::array<std::int64_t, 3>> rows;
  rows.reserve(self.state.actions.size());
  for (const Action& action : self.state.actions)
    rows.push_back(
        {static_cast<std::int64_t>(action.kind), self.object_id(action.object),
         action.kind == ActionKind::respond_and_follow ? self.drone_ids[action.caller] : -1});
  return numpy_array(rows, "i8", py::make_tuple(rows.size(), 3));
}

py::object moves_of(const Snapshot& self) {
  std::vector<Vec2> rows(self.state.actions.size());
  std::ranges::transform(self.state.actions, rows.begin(), &Action::move);
  return numpy_array(rows, "f8", py::make_tuple(rows.size(), 2));
}

py::object memory_of(const Snapshot& self) {
  const std::size_t width = self.state.memories.widest();
  std::vector<double> table(self.drone_ids.size() * width);
  for (Index drone = 0; drone < self.drone_ids.size(); ++drone)
    std::ranges::copy(self.state.memories.of(drone), table.data() + drone * width);
  return numpy_array(table, "f8", py::make_tuple(self.drone_ids.size(), width));
}

}  // namespace

py::object python_state(const World& world, const State& state) {
  Snapshot copy{state, {}, {}};
  copy.drone_ids.reserve(world.drones.size());
  copy.object_ids.reserve(state.roster.count);
  for (const SceneDrone& drone : world.drones) copy.drone_ids.push_back(drone.id);
  for (Index place = 0; place < state.roster.count; ++place)
    copy.object_ids.push_back(id_at(world, state, place));
  return py::cast(std::move(copy));
}

void bind_states(py::module_& module) {
  const auto objects = [](Points State::*part) {
    return
        [part](const Snapshot& self) { return rows_of(self.state.*part, self.object_ids.size()); };
  };
  const auto ids = [](std::vector<std::int64_t> Snapshot::*part) {
    return [part](const Snapshot& self) {
      return numpy_array(self.*part, "i8", py::make_tuple((self.*part).size()));
    };
  };
  py::class_<Snapshot>(
      module, "State", py::is_final(),
      "A state is a copy of one world at one time.\n\n"
      "Its NumPy arrays are read-only, and their rows are in order of id. You get a state from a "
      "`Lockstep` or a `Twin`, or as an argument of your checker or measure.")
      .def_property_readonly(
          "time", [](const Snapshot& self) { return self.state.time; },
          "int: This is the world's time, which starts at the scene's and grows by 1 in each tick.")
      .def_property_readonly(
          "utility", [](const Snapshot& self) { return utility(self.state); },
          "float: This is the share of the objects that `k` or more drones sensed, from 0 to 1.")
      .def_property_readonly(
          "drones",
          [](const Snapshot& self) { return rows_of(self.state.drones, self.drone_ids.size()); },
          "NDArray[numpy.float64]: This array holds the x and y of each drone after its move.\n\n"
          "Its shape is (drones, 2).")
      .def_property_readonly(
          "objects", objects(&State::objects),
          "NDArray[numpy.float64]: This array holds the x and y of each object that is present.\n\n"
          "Its shape is (objects, 2).")
      .def_property_readonly(
          "velocities", objects(&State::velocities),
          "NDArray[numpy.float64]: This array holds each object's move in one tick.\n\n"
          "Its shape is (objects, 2).")
      .def_property_readonly("drone_ids", ids(&Snapshot::drone_ids),
                             "NDArray[numpy.int64]: This array holds the id of each drone.")
      .def_property_readonly(
          "object_ids", ids(&Snapshot::object_ids),
          "NDArray[numpy.int64]: This array holds the id of each object that is present.\n\n"
          "On recorded tracks, the two worlds can have different objects.")
      .def_property_readonly(
          "pheromones", weights_of,
          "NDArray[numpy.float64]: This array holds the weight of the link between each two "
          "drones.\n\n"
          "Its shape is (drones, drones). It is symmetric, and its diagonal is 0.")
      .def_property_readonly("sees", sightings_of,
                             "NDArray[bool]: This array says whether each drone sensed each "
                             "object in this tick, before moving.\n\n"
                             "Its shape is (drones, objects).")
      .def_property_readonly(
          "messages", messages_of,
          "NDArray[numpy.int64]: This array has a row for each call for help.\n\n"
          "The four columns are the time, and the ids of the sender, the recipient and the object.")
      .def_property_readonly(
          "actions", actions_of,
          "NDArray[numpy.int64]: This array has a row for the last action of each drone.\n\n"
          "The three columns are the index of its kind in `ACTIONS`, and the ids of the object and "
          "the caller. An id is -1 where the action has none.")
      .def_property_readonly("moves", moves_of,
                             "NDArray[numpy.float64]: This array holds the move of each drone "
                             "whose action is of the kind `move`.\n\n"
                             "Its shape is (drones, 2), and the rows of the other drones are 0.")
      .def_property_readonly("memory", memory_of,
                             "NDArray[numpy.float64]: This array has a row for each drone, with "
                             "the numbers that it remembers.\n\n"
                             "Zeros fill a row that is shorter than the longest.")
      .def("__reduce_ex__", refuse_pickling)
      .def_static(
          "__new__",
          [](const py::args& /*arguments*/) {
            throw py::type_error("a State comes from a Lockstep or a Twin; make an Observation");
          })
      // Nothing changes it, so it can be its own copy.
      .def("__copy__", [](const py::object& self) { return self; })
      .def("__deepcopy__", [](const py::object& self, const py::object& /*memo*/) { return self; })
      .def("__repr__", [](const Snapshot& self) {
        return py::str("<State at time {}: {} drones, {} objects, utility {:.3g}>")
            .format(self.state.time, self.drone_ids.size(), self.object_ids.size(),
                    utility(self.state));
      });
}

}  // namespace dronetwin
