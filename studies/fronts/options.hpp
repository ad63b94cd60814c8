#pragma once

#include "io/csv/options.hpp"
#include "studies/study.hpp"

namespace dronetwin {

struct FrontsOptions : OptionTable {
  using OptionTable::OptionTable;

  Given table = add(positional(
      {"table", "",
       "A CSV file with a row for each run, and the columns checker, threshold, seed, updates and "
       "error. It may also have scene and bytes_total",
       Kind::table},
      Use::required));
  GivenNumber<double> max_error =
      add_number<double>({"max_error", "X",
                          "The error at which the checkers are compared. By default it is a tenth "
                          "of the mean error of the rows whose checker is none"},
                         {0, 1e150});
  CsvOptions csv = include<CsvOptions>("skip_missing where decimal");
  OutputOptions output = include<OutputOptions>("out force");
};

}  // namespace dronetwin
