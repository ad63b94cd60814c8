#pragma once

#include <map>

#include "studies/fidelity/options.hpp"

namespace dronetwin {

inline constexpr std::string_view kPairForm = "COLUMN=NAME, such as level=tank.level";
inline constexpr Bounds kAnyValue{-1e150, 1e150};

/// Finds the compared columns in each digital table, and brings them to the physical units.
class TraceReader {
 public:
  /// The first of `tables` is the physical one. All arguments must outlive this.
  TraceReader(const FidelityOptions& given, std::span<const CsvTable> tables,
              std::span<const TraceColumn> columns, Notes& notes);

  /// Gives the physical trace, and that of a digital table.
  std::array<Trace, 2> read(const CsvTable& table) const;

 private:
  std::size_t column_in(const CsvTable& table, std::size_t i) const;
  void convert(const TraceTable& file, std::size_t i, const Trace& physical, Trace& digital) const;

  const FidelityOptions& given_;
  std::span<const TraceColumn> columns_;
  Notes& notes_;
  TraceTable physical_;
  std::map<std::size_t, Field> names_;    ///< `--pair` gives these, by the physical column.
  std::map<std::size_t, Field> factors_;  ///< `--scale` gives these.
};

}  // namespace dronetwin
