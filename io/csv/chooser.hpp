#pragma once

#include <functional>

#include "io/csv/roles.hpp"
#include "io/csv/table.hpp"

namespace dronetwin {

/// How well the values of a column fit a role.
struct ColumnFit {
  /// `weak` values serve under a plain name, `good` ones under a hint, and `sure` ones under any.
  enum class Strength { weak, good, sure };

  double share = 0;  ///< This runs from 0 for no fit to 1.
  Strength strength = Strength::good;
  int doubts = 0;           ///< So many signs say that it is something else, though it could serve.
  bool is_partial = false;  ///< Any other column with a plain name is better, as for a time of day.
};

/// Chooses the columns of a table, for every command. The values decide, and names break ties.
class ColumnChooser {
 public:
  struct Candidate {
    std::size_t column = 0;
    std::size_t rank = 0;  ///< The best name has 0.
    bool is_plainly_named = false;
    ColumnFit fit{};
  };
  /// A command that knows more about the values than the table of roles may judge them itself.
  using Judge = std::function<ColumnFit(std::size_t column)>;
  using Name = std::optional<std::string>;

  explicit ColumnChooser(const CsvTable& table);

  /// Keeps a column that has another use from being chosen.
  std::size_t reserve(std::size_t column);
  bool is_reserved(std::size_t column) const { return reserved_[column]; }
  /// From now on, a clock needs to advance only among the rows with one value in this column.
  void group_by(std::optional<std::size_t> column) { groups_ = column; }

  /// Lists the free columns that fit nearly as well as any, with the best name first.
  std::vector<Candidate> candidates(const Role& role, const Judge& judge = {}) const;
  /// Gives the best of those, or several if only the user can choose between them.
  std::vector<Candidate> best(const Role& role, const Judge& judge = {}) const;
  /// Takes the column that is `named`, or else the best one if it is convincing. Asks about a tie.
  std::optional<std::size_t> find(const Role& role, const Name& named = {},
                                  const Judge& judge = {});
  /// Takes a weak fit too. If there is none, it asks, and `otherwise` ends the answers.
  std::size_t need(const Role& role, const Name& named = {}, std::vector<Answer> otherwise = {},
                   const Judge& judge = {});
  /// Gives an answer for each of the first few free columns whose values fit, under any name.
  std::vector<Answer> offers(const Role& role) const;

 private:
  ColumnFit fit_of(const Role& role, std::size_t column, bool is_plainly_named) const;
  std::size_t take(const Role& role, const std::vector<Candidate>& tied, const Judge& judge);
  Answer answer_with(const Role& role, std::size_t column) const;

  const CsvTable& table_;
  std::vector<bool> reserved_;
  std::optional<std::size_t> groups_;
};

/// True if a column's name is among these, which are written as those of a `Role`.
bool is_named_like(std::string_view written, std::string_view names);
/// True for a name such as `frame` or `step`, whose column counts and has no unit of time.
bool names_frames(std::string_view written);
/// Gives what a flag must say to mean this column: its name, or its number if that is no help.
std::string flag_value_for(const CsvTable& table, std::size_t column);
/// Lists the names of the columns, for the end of a message.
std::string columns_text(const CsvTable& table);

}  // namespace dronetwin
