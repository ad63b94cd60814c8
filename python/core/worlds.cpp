#include <pybind11/stl.h>
#include <nlohmann/json.hpp>

#include <chrono>
#include <cstring>

#include "core.hpp"
#include "io/scene/check.hpp"
#include "io/scene/describe.hpp"
#include "io/scene/write.hpp"
#include "own_code.hpp"
#include "studies/run/options.hpp"
#include "studies/run/summary.hpp"
#include "twin/outside_twin.hpp"

namespace dronetwin {
namespace {

/// Python may come back to an object while it works: from another thread, or from its own checker.
template <class T>
class Guarded {
 public:
  explicit Guarded(NamedScenario named)
      : label(std::move(named.label)), notes(std::move(named.notes)), value_(named.scenario) {}

  const T& get() const {
    if (busy_) throw std::runtime_error("it is in the middle of a step");
    return value_;
  }
  const Driver& driver() const { return get().driver(); }

  /// A failure leaves a tick half done, unless it is a refusal of the input.
  void change(const std::function<void(T&)>& work) {
    get();
    if (broken_)
      throw std::runtime_error(
          "Ctrl-C or an exception cut its behaviour, checker or measure short in the middle of a "
          "tick, so it cannot go on; make a new one");
    if (is_inside_a_behaviour())
      throw std::runtime_error("a behaviour cannot step or update a Lockstep or a Twin");
    busy_ = true;
    try {
      work(value_);
    } catch (const std::invalid_argument&) {
      busy_ = false;
      throw;
    } catch (...) {
      busy_ = false;
      broken_ = true;
      throw;
    }
    busy_ = false;
  }

  /// Repeats `step` in short stretches, between which other threads run and Ctrl-C is heard.
  void repeat(Time count, const std::function<void(T&)>& step, bool holds_the_lock,
              const py::object& may_go_on) {
    using Clock = std::chrono::steady_clock;
    while (count > 0) {
      change([&](T& value) {
        std::optional<py::gil_scoped_release> unlocked;
        if (count > 1 && !holds_the_lock) unlocked.emplace();
        const Clock::time_point end = Clock::now() + std::chrono::milliseconds(20);
        do step(value);
        while (--count > 0 && Clock::now() < end);
      });
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      if (count > 0) may_go_on();
    }
  }

  std::string label;
  Notes notes;

 private:
  T value_;
  bool busy_ = false;
  bool broken_ = false;
};

template <class T>
py::class_<Guarded<T>> bind_shared(py::module_& module, const char* name) {
  return py::class_<Guarded<T>>(module, name)
      .def(py::init([](const py::list& arguments) {
        const RunOptions given(arguments_from("run", arguments));
        NamedScenario named;
        with_keyword_errors("run", [&] { named = given.scenario.applied_to(given.scene); });
        if (const auto note = void_promise_note(named.scenario)) named.notes.push_back(*note);
        return Guarded<T>(std::move(named));
      }))
      .def("__reduce_ex__", refuse_pickling)
      .def("time", [](const Guarded<T>& self) { return self.driver().digital().time; })
      .def_readonly("notes", &Guarded<T>::notes)
      .def("copy",
           [](const Guarded<T>& self) {
             self.get();
             return self;
           })
      .def("ticks", [](const Guarded<T>& self) { return self.driver().ticks(); })
      .def("threshold", [](const Guarded<T>& self) { return self.driver().threshold(0); })
      .def("digital",
           [](const Guarded<T>& self) {
             return python_state(self.driver().told_world(), self.driver().digital());
           })
      .def("distances", [](const Guarded<T>& self) {
        std::vector<double> distances;
        for (const RuleDistance& measured : self.driver().measurements())
          distances.push_back(measured.distance);
        return distances;
      });
}

py::tuple forecast_tuple(const Forecast& forecast) {
  return py::make_tuple(forecast.utility, forecast.low, forecast.high);
}

void bind_lockstep(py::module_& module) {
  using Worlds = Guarded<Lockstep>;
  bind_shared<Lockstep>(module, "Lockstep")
      .def("step",
           [](Worlds& self, Time count, const py::object& may_go_on) {
             const Lockstep& now = self.get();
             with_keyword_errors("run", [&] {
               check_recording_lasts(now.script().scene, now.ticks() + count, "step");
             });
             const std::uint64_t before = now.metrics().updates;

             self.repeat(
                 count, [](Lockstep& worlds) { worlds.tick(); },
                 count > 1 && OwnCode(now.script()).any(), may_go_on);
             return now.metrics().updates - before;
           })
      .def("update_now", [](Worlds& self) { self.change(&Lockstep::update_now); })
      .def("physical",
           [](const Worlds& self) {
             return python_state(self.get().physical_world(), self.get().physical());
           })
      .def("forecast",
           [](const Worlds& self) { return forecast_tuple(self.get().twin().forecast()); })
      .def("summary",
           [](const Worlds& self) { return json_text(run_summary(self.label, self.get())); })
      .def("saved", [](const Worlds& self) { return scenario_yaml(self.get().saved()); });
}

/// From the bytes of an array, which `Observation` has made of the right type and width.
template <class Row>
std::optional<std::vector<Row>> observed_rows(const py::dict& seen, const char* part) {
  if (!seen.contains(part)) return std::nullopt;
  const auto bytes = seen[part].cast<std::string>();
  std::vector<Row> rows(bytes.size() / sizeof(Row));
  if (!rows.empty())
    std::memcpy(static_cast<void*>(rows.data()), bytes.data(), rows.size() * sizeof(Row));
  return rows;
}

Observation observation_from(const py::dict& seen) {
  Observation observation{
      .drones = observed_rows<Vec2>(seen, "drones").value_or(std::vector<Vec2>()),
      .objects = observed_rows<Vec2>(seen, "objects").value_or(std::vector<Vec2>()),
      .velocities = observed_rows<Vec2>(seen, "velocities"),
      .pheromones = observed_rows<double>(seen, "pheromones"),
      .actions = observed_rows<Observation::ActionRow>(seen, "actions"),
      .object_ids = observed_rows<Id>(seen, "object_ids"),
      .sees = observed_rows<std::uint8_t>(seen, "sees"),
      .memory = observed_rows<double>(seen, "memory"),
      .moves = observed_rows<Vec2>(seen, "moves")};
  if (const auto rows = observed_rows<std::array<std::int64_t, 4>>(seen, "messages")) {
    std::vector<SceneMessage>& messages = observation.messages.emplace();
    for (const auto& [time, from, to, object] : *rows) messages.push_back({to, from, object, time});
  }
  return observation;
}

void bind_twin(py::module_& module) {
  using Outside = Guarded<OutsideTwin>;
  bind_shared<OutsideTwin>(module, "Twin")
      .def("step",
           [](Outside& self, Time count, const py::object& may_go_on) {
             self.repeat(count, &OutsideTwin::step,
                         count > 1 && OwnCode(self.driver().scenario()).any(), may_go_on);
           })
      .def("wants_update",
           [](Outside& self, const py::dict& seen) {
             bool wanted = false;
             self.change([&, observation = observation_from(seen)](OutsideTwin& twin) {
               wanted = twin.wants_update(observation);
             });
             return wanted;
           })
      .def("update",
           [](Outside& self, const py::dict& seen) {
             self.change([observation = observation_from(seen)](OutsideTwin& twin) {
               twin.update(observation);
             });
           })
      .def("forecast",
           [](const Outside& self) { return forecast_tuple(self.driver().follower().forecast()); })
      .def("summary", [](const Outside& self) {
        const Driver& driver = self.driver();
        Json summary{{"steps", driver.ticks()}, {"observed", driver.follower().tally().ticks}};
        add_metrics(driver.metrics(), *driver.scenario().measure, summary);
        add_account(driver.account(), driver.threshold(0), summary);
        return json_text(summary);
      });
}

}  // namespace

void bind_worlds(py::module_& module) {
  bind_lockstep(module);
  bind_twin(module);
}

}  // namespace dronetwin
