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
    if (file_ == nullptr) return;
    file_->write(csv_header(table_.columns));
    table_.types_in_folder.emplace(table_.columns.size());
  }

  void add(Row row) {
    if (file_ == nullptr) return table_.rows.push_back(std::move(row));
    widen_to_hold(row, *table_.types_in_folder);
    file_->write(csv_line(row));
  }

  void hand_over(std::vector<Table>& tables) { tables.push_back(std::move(table_)); }

 private:
  Table table_;
  OutputFile* file_;
};

}  // namespace dronetwin
