#pragma once

#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "io/text/question.hpp"

namespace dronetwin {

/// How a row gives a position.
enum class PositionForm {
  pair,          ///< It has a column for x and one for y.
  cell,          ///< One cell holds x and then y.
  swapped_cell,  ///< One cell holds y and then x.
  box,           ///< It has the left, the top, the width and the height of a box in a picture.
  corners,       ///< It has the left, the top, the right and the bottom of such a box.
};

/// Which columns of a table hold what. Those that are not named are chosen by their values.
struct TrackColumns {
  std::optional<std::string> id{};
  std::optional<std::string> time{};
  std::vector<std::string> position{};  ///< The longitude stands for x, if it is in `degrees`.
  bool degrees = false;
  PositionForm form = PositionForm::pair;
  std::optional<double> units_per_degree{};
  bool row_per_frame = false;  ///< Each row of a track is one unit of time after the one before.

  bool has_boxes() const { return form >= PositionForm::box; }
  TrackColumns& take_position_of(const TrackColumns& other) {
    std::tie(position, degrees, form) = std::tie(other.position, other.degrees, other.form);
    return *this;
  }
  /// Gives the flags that name these columns, and words such as `the fixes are from id "car"`.
  Answer as_answer() const;
  /// Gives the answer that the positions are degrees, or that they are lengths.
  Answer in_unit(bool are_degrees) const;
};

/// The columns that were taken, and those that a dialog can offer in their place.
struct ColumnChoice {
  std::vector<std::string> header{};  ///< This is empty for XML, which leaves no choice.
  TrackColumns found{};
};

/// A question about a file of tracks, with the columns that were found before it came up.
class ImportQuestion : public Question {
 public:
  ImportQuestion(const Question& question, ColumnChoice so_far)
      : Question(question), choice(std::move(so_far)) {}

  ColumnChoice choice;
};

}  // namespace dronetwin
