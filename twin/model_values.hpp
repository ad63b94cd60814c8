#pragma once

#include <map>
#include <string>
#include <variant>

#include "agents/model.hpp"

namespace dronetwin {

/// One member of `Model`, of whichever type.
using ModelField =
    std::variant<Index Model::*, Time Model::*, double Model::*, const Behaviour * Model::*>;

struct ModelValue {
  ModelField field;
  std::variant<double, const Behaviour*> value;

  bool operator==(const ModelValue&) const = default;
};

/// Some values of a model, by their keys.
using ModelValues = std::map<std::string, ModelValue, std::less<>>;

Model with_values(Model model, const ModelValues& values);

}  // namespace dronetwin
