#pragma once

#include "io/csv/options.hpp"
#include "studies/fidelity/pairing.hpp"
#include "studies/study.hpp"

namespace dronetwin {

struct FidelityOptions : OptionTable {
  using OptionTable::OptionTable;

  Given traces = add(positional({"traces", "",
                                 "The physical trace and then one or more digital ones, as CSV "
                                 "files, or else the folder of a run",
                                 Kind::table},
                                Use::repeatable));
  Given mad = add(
      {"mad", "COLUMN=X",
       "A numeric column and its maximum acceptable distance (MAD), which is the difference from "
       "which rows no longer match. X may be a list such as 1,2,5 or LOW:HIGH:COUNT",
       Kind::assignment, Use::repeatable, false, ','});
  Given exact = add({"exact", "COLUMN", "A column of names or truth values that must be equal",
                     Kind::text, Use::repeatable});
  Given low = add({"low", "COLUMN=LOW:HIGH",
                   "A range of values that say little, such as the speeds of standing still",
                   Kind::assignment, Use::repeatable, false, ':'});
  GivenNumber<double> low_weight =
      add_number<double>({"low_weight", "W", "The weight of a match within such a range"}, {0, 1},
                         TracePair().low_weight);
  GivenNumber<double> gap_open =
      add_number<double>({"gap_open", "X", "The cost of opening a gap in the alignment"}, {0, 1e9},
                         TracePair().gap_open);
  GivenNumber<double> gap_extend = add_number<double>(
      {"gap_extend", "X", "The cost of each row of a gap"}, {0, 1e9}, TracePair().gap_extend);
  Given time = add(
      {"time", "COLUMN", "The column of times. By default it is found by its values and its name"});
  GivenChoice<PairBy> by = add_choice<PairBy>(
      {"by", "WAY",
       "How the traces are compared: rows takes them in their order, and time takes them at the "
       "same times. The default, auto, goes by time if both have times, and asks if those are in "
       "doubt"},
      "way", kPairByNames);
  Given pair = add({"pair", "COLUMN=NAME", "The name that a column has in the digital traces",
                    Kind::assignment, Use::repeatable, false, ','});
  Given scale =
      add({"scale", "COLUMN=FACTOR",
           "Multiplies a column of the digital traces that is in another unit, even the time",
           Kind::assignment, Use::repeatable, false, ','});
  Given logged = add({.name = "logged",
                      .value = "KIND[,...]",
                      .help = "What the rows are, for all files or for each: samples, changes "
                              "whose values hold until the next row, or auto",
                      .joiner = ','});
  Given skip_missing = add_switch(
      "skip_missing",
      "Takes a word such as unknown in an --exact column for a missing value, even if both files "
      "have it. Other missing values are always left out");
  CsvOptions csv = include<CsvOptions>("where decimal dates time_unit keep_totals");
  OutputOptions output = include<OutputOptions>();
};

}  // namespace dronetwin
