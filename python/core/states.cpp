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
  py::class_<Snapshot>(module, "State", py::is_final(),
                       "One world at one time, as read-only arrays whose rows are in order of id.")
      .def_property_readonly("time", [](const Snapshot& self) { return self.state.time; })
      .def_property_readonly("utility", [](const Snapshot& self) { return utility(self.state); })
      .def_property_readonly(
          "drones",
          [](const Snapshot& self) { return rows_of(self.state.drones, self.drone_ids.size()); })
      .def_property_readonly("objects", objects(&State::objects))
      .def_property_readonly("velocities", objects(&State::velocities))
      .def_property_readonly("drone_ids", ids(&Snapshot::drone_ids))
      .def_property_readonly("object_ids", ids(&Snapshot::object_ids))
      .def_property_readonly("pheromones", weights_of)
      .def_property_readonly("sees", sightings_of)
      .def_property_readonly("messages", messages_of)
      .def_property_readonly("actions", actions_of)
      .def_property_readonly("moves", moves_of)
      .def_property_readonly("memory", memory_of)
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
