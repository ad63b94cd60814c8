#include "outcome.hpp"

#include <pybind11/stl.h>

#include <cmath>
#include <limits>

#include "io/chart/svg.hpp"
#include "watched.hpp"

namespace dronetwin {
namespace {

/// Gives an array of numbers, with NaN for the empty cells, or else a list.
py::object python_column(const Table& table, std::size_t column, ColumnType type) {
  const py::tuple shape = py::make_tuple(table.rows.size());
  if (type == ColumnType::whole) {
    std::vector<std::int64_t> wholes;
    wholes.reserve(table.rows.size());
    for (const Row& row : table.rows) wholes.push_back(std::get<std::int64_t>(row[column].value));
    return numpy_array(wholes, "i8", shape);
  }
  if (type == ColumnType::number) {
    std::vector<double> numbers;
    for (const Row& row : table.rows) {
      const auto* whole = std::get_if<std::int64_t>(&row[column].value);
      const auto* number = std::get_if<double>(&row[column].value);
      numbers.push_back(whole != nullptr    ? static_cast<double>(*whole)
                        : number != nullptr ? *number
                                            : NAN);
    }
    return numpy_array(numbers, "f8", shape);
  }
  py::list cells;
  for (const Row& row : table.rows) cells.append(py::cast(row[column].value));
  return cells;
}

py::dict tables_in_memory(const Outcome& outcome) {
  py::dict tables;
  for (const Table& table : outcome.report.tables) {
    if (table.types_in_folder) continue;
    const std::vector<ColumnType> types = table.types();
    py::dict columns;
    for (std::size_t i = 0; i < types.size(); ++i)
      columns[py::str(table.columns[i])] = python_column(table, i, types[i]);
    tables[py::str(table.name)] = columns;
  }
  return tables;
}

/// Names the type of each column, for every table whose rows are in the folder.
py::dict tables_in_folder(const Outcome& outcome) {
  py::dict tables;
  for (const Table& table : outcome.report.tables) {
    if (!table.types_in_folder) continue;
    py::list names;
    for (const ColumnType type : *table.types_in_folder)
      names.append(kColumnTypeNames[static_cast<std::size_t>(type)]);
    tables[py::str(table.name)] = names;
  }
  return tables;
}

void save_outcome(const Outcome& outcome, const std::string& path, bool force) {
  if (!outcome.identity) throw InputError("this result has no folder to save");
  std::shared_ptr<OutputFolder> folder;
  with_keyword_errors("run", [&] { folder = claim_folder(path, *outcome.identity, force); });
  if (outcome.folder.empty()) return save(outcome.report, *folder);
  for (const auto& entry : std::filesystem::directory_iterator(outcome.folder)) {
    const std::string name = entry.path().filename().string();
    if (!outcome.identity->kind.is_label(name) && folder->claims(folder->path() / name))
      folder->add(name, read_bytes(entry.path(), std::numeric_limits<std::size_t>::max() / 2));
  }
  folder->commit();
}

}  // namespace

void bind_outcome(py::module_& module) {
  py::class_<Outcome>(module, "Outcome")
      .def("__reduce_ex__", refuse_pickling)
      .def("summary", [](const Outcome& self) { return json_text(self.report.summary); })
      .def("text", [](const Outcome& self) { return as_utf8(self.report.text); })
      .def("folder", [](const Outcome& self) { return py::bytes(self.folder.string()); })
      .def("in_detail",
           [](const Outcome& self, const py::object& show) {
             std::optional<Outcome> whole;
             if (self.in_detail)
               run_watched(show, false, [&](const Context& context) {
                 whole = Outcome{self.in_detail(context), self.identity};
               });
             return whole;
           })
      .def("tables_in_memory", tables_in_memory)
      .def("tables_in_folder", tables_in_folder)
      .def("figures",
           [](const Outcome& self) {
             py::dict figures;
             for (const auto& [file, figure] : self.report.figures)
               figures[py::str(file)] = figure_svg(figure);
             return figures;
           })
      .def("documents",
           [](const Outcome& self) {
             py::dict documents;
             for (const auto& [file, text] : self.report.documents) documents[py::str(file)] = text;
             return documents;
           })
      .def("save", save_outcome, py::call_guard<py::gil_scoped_release>());
}

}  // namespace dronetwin
