#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/text/field.hpp"

namespace dronetwin {

/// What a user asked for, by the name of the flag (`--steps`) or of the positional argument
/// (`SCENE`).
class Arguments {
 public:
  /// With `contents`, the value only names a file, whose text that is.
  void add(const std::string& name, const std::string& value,
           std::optional<std::string> contents = {});

  bool has(std::string_view name) const { return values_.contains(name); }
  std::optional<Field> find(std::string_view name) const;
  /// An option that is required, or known to be there.
  Field at(std::string_view name) const;
  std::vector<Field> all(std::string_view name) const;
  const auto& given() const { return values_; }
  /// For a command in which a shared flag means something else.
  Arguments without(const std::string& name) const;

  std::string text(std::string_view name, std::string_view otherwise) const;
  double number(std::string_view name, const Bounds& bounds, double otherwise) const;
  template <class Whole>
  Whole whole(std::string_view name, double low, double high, Whole otherwise) const {
    return static_cast<Whole>(number(name, whole_from(low, high), static_cast<double>(otherwise)));
  }

 private:
  std::map<std::string, std::vector<Field>, std::less<>> values_;
};

}  // namespace dronetwin
