#include <pybind11/stl.h>

#include "core.hpp"
#include "io/text/decode.hpp"
#include "io/text/input_error.hpp"
#include "io/version.hpp"
#include "studies/catalogue.hpp"

namespace dronetwin {

Arguments arguments_from(std::string_view study, const py::list& given) {
  Arguments arguments;
  for (const py::handle item : given) {
    const auto parts = item.cast<py::tuple>();
    arguments.add(parts[0].cast<std::string>(), parts[1].cast<std::string>(),
                  parts[2].is_none() ? std::nullopt : std::optional(parts[2].cast<std::string>()));
  }
  with_keyword_errors(study, [&] { arguments.assign_encodings(find_study(study).options); });
  return arguments;
}

py::object numpy_array(std::span<const std::byte> values, const char* type,
                       const py::tuple& shape) {
  static py::handle array_type;
  // Kept for good: at exit there is no interpreter left to give it back to.
  if (!array_type) array_type = py::object(py::module_::import("numpy").attr("ndarray")).release();
  const py::bytes buffer(reinterpret_cast<const char*>(values.data()), values.size());
  return array_type(shape, type, buffer);
}

}  // namespace dronetwin

PYBIND11_MODULE(_core, module) {
  using namespace dronetwin;
  // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11's signature
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    const auto raise_input_error = [](const std::exception& error) {
      const py::object type = py::module_::import("dronetwin._errors").attr("InputError");
      PyErr_SetString(type.ptr(), printable(as_utf8(error.what())).c_str());
    };
    try {
      if (thrown) std::rethrow_exception(thrown);
    } catch (const InputError& error) {
      raise_input_error(error);
    } catch (const std::invalid_argument& error) {
      raise_input_error(error);
    }
  });
  module.attr("version") = std::string(version());
  module.attr("actions") = py::tuple(py::cast(kActionNames));
  bind_states(module);
  bind_checkers(module);
  bind_behaviours(module);
  bind_worlds(module);
  bind_studies(module);
}
