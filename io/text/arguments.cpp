#include "io/text/arguments.hpp"

namespace dronetwin {

void Arguments::add(const std::string& name, const std::string& value,
                    std::optional<std::string> contents) {
  const Place place{.key = name.starts_with('-') ? name : ""};
  values_[name].push_back(contents ? Field::naming(value, std::move(*contents), place)
                                   : Field(value, place));
}

std::vector<Field> Arguments::all(std::string_view name) const {
  const auto found = values_.find(name);
  return found == values_.end() ? std::vector<Field>{} : found->second;
}

std::optional<Field> Arguments::find(std::string_view name) const {
  return has(name) ? std::optional(at(name)) : std::nullopt;
}

Field Arguments::at(std::string_view name) const {
  if (!has(name)) throw InputError(std::string(name) + " is required");
  return all(name).back();
}

std::string Arguments::text(std::string_view name, std::string_view otherwise) const {
  return has(name) ? at(name).text() : std::string(otherwise);
}

double Arguments::number(std::string_view name, const Bounds& bounds, double otherwise) const {
  return has(name) ? at(name).number(bounds) : otherwise;
}

Arguments Arguments::without(const std::string& name) const {
  Arguments rest = *this;
  rest.values_.erase(name);
  return rest;
}

}  // namespace dronetwin
