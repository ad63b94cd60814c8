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

std::string message_of(const std::exception& error) {
  const bool lacks_memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr ||
                            dynamic_cast<const std::length_error*>(&error) != nullptr;
  return lacks_memory ? "out of memory; try a smaller input or a shorter run" : error.what();
}

}  // namespace dronetwin
