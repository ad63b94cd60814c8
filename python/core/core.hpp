#pragma once

#include <pybind11/pybind11.h>

#include "io/text/options.hpp"
#include "sim/state.hpp"

namespace dronetwin {

namespace py = pybind11;

// A file each.
void bind_states(py::module_& module);
void bind_checkers(py::module_& module);
void bind_behaviours(py::module_& module);
void bind_worlds(py::module_& module);
void bind_studies(py::module_& module);

/// `dronetwin.State`: a copy of a world, which Python may keep.
py::object python_state(const World& world, const State& state);

/// Reads a list of (flag, value, contents or None), with the value and the contents as bytes.
Arguments arguments_from(std::string_view study, const py::list& given);

/// Does `work`. If that refuses its input, the message names the study's keywords, and not its
/// flags.
void with_keyword_errors(std::string_view study, const std::function<void()>& work);

/// Python's own way would make an object with nothing in it.
inline void refuse_pickling(const py::object& /*self*/, const py::object& /*protocol*/) {
  throw py::type_error("this cannot be pickled, but its summary, tables and arrays can");
}

/// Returns true while this thread is in the middle of a step, and asks Python for a decision.
bool is_inside_a_behaviour();

/// A read-only NumPy array that owns a copy of the values. It goes through the buffer protocol, and
/// so works with any version of NumPy.
py::object numpy_array(std::span<const std::byte> values, const char* type, const py::tuple& shape);
template <class T>
py::object numpy_array(const std::vector<T>& values, const char* type, const py::tuple& shape) {
  return numpy_array(std::as_bytes(std::span(values)), type, shape);
}

}  // namespace dronetwin
