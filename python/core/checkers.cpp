#include <pybind11/stl.h>

#include "checkers/common.hpp"
#include "core.hpp"
#include "own_code.hpp"
#include "twin/update.hpp"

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
  Version version;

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
  Version version;

  double operator()(const World& world, const State& physical, const State& digital) const {
    const py::gil_scoped_acquire lock;
    return function(python_state(world, physical), python_state(world, digital)).cast<double>();
  }
};

void add_python_checker(const std::string& name, const std::string& help, py::function function,
                        bool has_memory, int recall, double threshold,
                        const std::optional<std::vector<double>>& thresholds,
                        std::optional<std::uint64_t> bytes, const Version& version) {
  register_checker({.name = name,
                    .help = help,
                    .distance = PythonDistance{function.release(), has_memory, version},
                    .recall = static_cast<Recall>(recall),
                    .bytes =
                        [bytes](const World& /*world*/, const State& physical) {
                          return bytes ? *bytes : Update().bytes(physical);
                        },
                    .threshold = threshold,
                    .thresholds =
                        [thresholds](const World& world) {
                          return thresholds ? *thresholds : euclidean_thresholds(world);
                        },
                    .knows_its_bytes = bytes.has_value()});
}

}  // namespace

const Version* python_version(const Checker& checker) {
  const auto* own = checker.distance.target<PythonDistance>();
  return own == nullptr ? nullptr : &own->version;
}

const Version* python_version(const Measure& measure) {
  const auto* own = measure.error.target<PythonError>();
  return own == nullptr ? nullptr : &own->version;
}

void bind_checkers(py::module_& module) {
  module.def("register_checker", add_python_checker);
  module.def("register_measure", [](const std::string& name, const std::string& help,
                                    py::function function, const Version& version) {
    register_measure(
        {.name = name, .help = help, .error = PythonError{function.release(), version}});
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
