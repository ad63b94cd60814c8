#include "twin/model_values.hpp"

namespace dronetwin {

Model with_values(Model model, const ModelValues& values) {
  for (const auto& entry : values) {
    const auto set = [&]<class T>(T Model::*field) {
      using Held = std::conditional_t<std::is_pointer_v<T>, T, double>;
      model.*field = static_cast<T>(std::get<Held>(entry.second.value));
    };
    std::visit(set, entry.second.field);
  }
  return model;
}

}  // namespace dronetwin
