#include <pybind11/stl.h>

#include "agents/behaviour.hpp"
#include "checkers/common.hpp"
#include "core.hpp"
#include "twin/update.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {
namespace {

/// A checker's `memory`: a dict that is copied with the run, and dropped on any thread.
class Memory {
 public:
  Memory() : values_(py::dict().release()) {}
  Memory(const Memory& other) {
    const py::gil_scoped_acquire lock;
    values_ = py::module_::import("copy").attr("deepcopy")(other.values_).release();
  }
  Memory& operator=(const Memory&) = delete;
  // NOLINTNEXTLINE(bugprone-exception-escape): only if the interpreter has no state for the thread
  ~Memory() {
    const py::gil_scoped_acquire lock;
    values_.dec_ref();
  }

  py::handle values() const { return values_; }

 private:
  py::handle values_;
};

struct PythonDistance {
  py::handle function;  ///< kept for good, like every checker
  bool has_memory = false;

  double operator()(const Comparison& now) const {
    const py::gil_scoped_acquire lock;
    const py::object physical = python_state(now.world, now.physical);
    const py::object digital = python_state(now.world, now.digital);
    return (has_memory ? function(physical, digital, now.remembered<Memory>().values())
                       : function(physical, digital))
        .cast<double>();
  }
};

struct PythonError {
  py::handle function;  ///< It is kept for good, like every measure.

  double operator()(const World& world, const State& physical, const State& digital) const {
    const py::gil_scoped_acquire lock;
    return function(python_state(world, physical), python_state(world, digital)).cast<double>();
  }
};

void add_python_checker(const std::string& name, const std::string& help, py::function function,
                        bool has_memory, int recall, double threshold,
                        const std::optional<std::vector<double>>& thresholds,
                        std::optional<std::uint64_t> bytes) {
  register_checker({.name = name,
                    .help = help,
                    .distance = PythonDistance{function.release(), has_memory},
                    .recall = static_cast<Recall>(recall),
                    .bytes =
                        [bytes](const World& /*world*/, const State& physical) {
                          return bytes ? *bytes : Update().bytes(physical);
                        },
                    .threshold = threshold,
                    .thresholds =
                        [thresholds](const World& world) {
                          return thresholds ? *thresholds : euclidean_thresholds(world);
                        }});
}

}  // namespace

bool is_written_in_python(const Checker& checker) {
  return checker.distance.target<PythonDistance>() != nullptr;
}

bool names_python_code(std::string_view name) {
  const Checker* checker = find_checker(name);
  const Behaviour* behaviour = find_behaviour(name);
  return (checker != nullptr && is_written_in_python(*checker)) ||
         (behaviour != nullptr && is_written_in_python(*behaviour));
}

bool calls_python(const Scenario& scenario) {
  const auto chooses_one = [](const Change& change) {
    const auto* name = std::get_if<std::string>(&change.value);
    return name != nullptr && names_python_code(*name);
  };
  const auto decides_in_python = [&, real = physical_model(scenario)](const SceneDrone& drone) {
    return is_written_in_python(drone.behaviour(real)) ||
           is_written_in_python(drone.behaviour(scenario.scene.model));
  };
  return std::ranges::any_of(scenario.scene.drones, decides_in_python) ||
         scenario.measure->error.target<PythonError>() != nullptr ||
         std::ranges::any_of(scenario.changes, chooses_one) ||
         std::ranges::any_of(scenario.manager.rules,
                             [](const Rule& rule) { return is_written_in_python(*rule.checker); });
}

void bind_checkers(py::module_& module) {
  module.def("register_checker", add_python_checker);
  module.def("register_measure", [](const std::string& name, const std::string& help,
                                    py::function function) {
    register_measure({.name = name, .help = help, .error = PythonError{function.release()}});
  });
  module.def("measures", [] {
    py::dict helps;
    for (const Measure* measure : measures()) helps[measure->name.c_str()] = measure->help;
    return helps;
  });
  module.attr("largest_error") = kLargestError;
  module.def("checkers", [] {
    py::dict helps;
    for (const Checker* checker : checkers()) helps[checker->name.c_str()] = checker->help;
    return helps;
  });
}

}  // namespace dronetwin
