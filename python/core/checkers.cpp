#include <pybind11/stl.h>

#include "checkers/common.hpp"
#include "core.hpp"
#include "own_code.hpp"
#include "sim/presence.hpp"
#include "twin/coding/exact.hpp"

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

  py::object call(const World& world, const State& physical, const State& digital,
                  std::any& memory) const {
    const py::object real = python_state(world, physical);
    const py::object twin = python_state(world, digital);
    return has_memory ? function(real, twin, remembered_in<Memory>(memory).values())
                      : function(real, twin);
  }
  double operator()(const Comparison& now) const {
    const py::gil_scoped_acquire lock;
    return call(now.world, now.physical, now.digital, now.memory).cast<double>();
  }
};

struct PythonScores {
  PythonDistance checker;

  void operator()(const Choice& now, RecordScores& scores) const {
    const Offer& offer = now.offer;
    const State physical =
        offer.seen_only ? with_unseen_objects_of(now.digital, offer.physical) : offer.physical;
    const py::gil_scoped_acquire lock;
    const auto [drones, objects] = checker.call(now.world, physical, now.digital, now.memory)
                                       .cast<std::array<std::vector<double>, 2>>();
    scores.drones = drones;
    double largest = drones.empty() ? 0 : std::ranges::max(drones);
    for (Index place = 0; place < offer.told.roster.count; ++place) {
      if (!offer.has_record(place)) continue;
      scores.objects[place] = objects[place_in(physical, offer.told, place)];
      largest = std::max(largest, scores.objects[place]);
    }
    for (Index place = 0; place < now.digital.roster.count; ++place) {
      if (now.has_left(place))
        scores.departures.emplace_back(now.digital.roster.key(place), largest);
    }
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
                        std::optional<std::uint64_t> bytes, const Version& version, bool records) {
  if (records) bytes = 0;
  Checker checker{.name = name,
                  .help = help,
                  .distance = {},
                  .recall = static_cast<Recall>(recall),
                  .bytes =
                      [bytes](const World& /*world*/, const State& physical) {
                        return bytes ? *bytes : exact_bytes({}, physical);
                      },
                  .threshold = threshold,
                  .thresholds =
                      [thresholds](const World& world) {
                        return thresholds ? *thresholds : euclidean_thresholds(world);
                      },
                  .knows_its_bytes = bytes.has_value()};
  const PythonDistance own{function.release(), has_memory, version};
  if (records) {
    checker.score = PythonScores{own};
  } else {
    checker.distance = own;
  }
  register_checker(std::move(checker));
}

}  // namespace

const Version* python_version(const Checker& checker) {
  if (const auto* scores = checker.score.target<PythonScores>()) return &scores->checker.version;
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
