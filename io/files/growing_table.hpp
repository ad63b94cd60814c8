#pragma once

#include "io/files/output_folder.hpp"
#include "io/files/table.hpp"

namespace dronetwin {

/// A table that may be too long to hold. Its rows go into the folder as they come; only where
/// there is none are they kept.
class GrowingTable {
 public:
  GrowingTable(std::string name, std::vector<std::string> columns, OutputFolder* folder)
      : table_{std::move(name), std::move(columns)},
        file_(folder == nullptr ? nullptr : &folder->add(table_.name + ".csv")) {
    if (file_ != nullptr) file_->write(csv_header(table_.columns));
  }

  void add(Row row) {
    file_ != nullptr ? file_->write(csv_line(row)) : table_.rows.push_back(std::move(row));
  }

  /// Adds it to `tables`, unless the folder has it.
  void hand_over(std::vector<Table>& tables) {
    if (file_ == nullptr) tables.push_back(std::move(table_));
  }

 private:
  Table table_;
  OutputFile* file_;
};

}  // namespace dronetwin
