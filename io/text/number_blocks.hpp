#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "io/text/field.hpp"

// A very long list is stored as a YAML literal block, `key: |`, with a row of numbers on each line.
namespace dronetwin {

inline constexpr std::string_view kBlockTag = "!numbers";

/// Keeps those blocks from the YAML parser, which would take many seconds over them.
class NumberBlocks {
 public:
  /// The text with a tagged placeholder for each long block. It must outlive this.
  std::string cut_out_of(std::string_view text);
  /// The block that a placeholder stands for.
  std::string take(const std::string& placeholder) const;
  /// Of a line of the text that was left.
  int line_in_file(int line) const;

 private:
  struct Block {
    std::string_view text;
    int after_line = 0;  ///< in what was left
    int lines = 0;
  };
  std::vector<Block> blocks_;
};

/// Hands over each row of a block, which must have a number for each of `columns`. `where` gives
/// the row's place.
using NumberRowVisitor =
    std::function<void(std::span<const double> row, const std::function<Place()>& where)>;
void for_each_number_row(const Field& block, Names columns, const NumberRowVisitor& visit);

/// Gives a number of such a row back, if it is allowed.
inline double within(const Bounds& bounds, double value, const std::function<Place()>& where) {
  return bounds.contains(value) ? value : Field(exact(value), where()).number(bounds);
}

}  // namespace dronetwin
