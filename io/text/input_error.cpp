#include "io/text/input_error.hpp"

#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

std::string located(const Place& place, std::string_view problem) {
  std::string text = place.file;
  if (place.line > 0) text += ":" + std::to_string(place.line);
  if (!text.empty()) text += ": ";
  if (!place.key.empty()) text += place.key + ": ";
  return printable(text.append(problem));
}

}  // namespace

InputError::InputError(const Place& place, std::string_view problem)
    : std::runtime_error(located(place, problem)) {}

}  // namespace dronetwin
