#pragma once

#include "io/csv/options.hpp"
#include "studies/fronts/run_columns.hpp"
#include "studies/study.hpp"

namespace dronetwin {

struct FrontsOptions : OptionTable {
  using OptionTable::OptionTable;

  Given table = add(positional(
      {"table", "",
       "A CSV file with a row for each run, and columns for its checker, threshold, updates and "
       "error. It may also have a seed, a scene and the bytes",
       Kind::table},
      Use::required));
  GivenNumber<double> max_error =
      add_number<double>({"max_error", "X",
                          "The error at which the checkers are compared. By default it is a tenth "
                          "of the mean error of the rows whose checker is none"},
                         {0, 1e150});
  Given by = add({"by", "COLUMN", "Gives each value of this column a verdict of its own",
                  Kind::text, Use::repeatable});
  Given ignore = add({"ignore", "COLUMN", "Reads the table as if it did not have this column",
                      Kind::text, Use::repeatable});
  Given checker_column =
      add({"checker_column", "COLUMN", "The column that names each run's checker"});
  Given threshold_column =
      add({"threshold_column", "COLUMN",
           "The column of thresholds. Give several if each checker has its own", Kind::text,
           Use::repeatable});
  Given seed_column =
      add({"seed_column", "COLUMN", "The column of seeds. Runs with the same seed are paired"});
  Given updates_column =
      add({"updates_column", "COLUMN", "The column that counts each run's updates"});
  Given error_column = add({"error_column", "COLUMN", "The column of each run's error"});
  Given bytes_column =
      add({"bytes_column", "COLUMN", "The column of bytes, for a second verdict by those"});
  Given step_column = add({"step_column", "COLUMN",
                           "The column of steps. Each run counts as it stands at its last step, "
                           "however early that is"});
  Given skip_missing = add_switch("skip_missing",
                                  "Keeps the runs paired even if only one seed has them all, and "
                                  "leaves out rows without a seed or bytes");
  CsvOptions csv = include<CsvOptions>("where decimal");
  OutputOptions output = include<OutputOptions>("out force");

  RunColumnNames columns() const {
    return {.checker = checker_column.text(),
            .thresholds = threshold_column.texts(),
            .seed = seed_column.text(),
            .updates = updates_column.text(),
            .error = error_column.text(),
            .bytes = bytes_column.text(),
            .step = step_column.text(),
            .by = by.texts(),
            .ignored = ignore.texts()};
  }
};

}  // namespace dronetwin
