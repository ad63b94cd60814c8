// What one row of the table of settings does: it reads a value, and says it as text.
#include "agents/behaviour.hpp"
#include "io/scene/link_trace.hpp"
#include "io/scene/settings.hpp"

namespace dronetwin {

std::string_view Setting::section() const {
  const std::size_t dot = key.rfind('.');
  return std::string_view(key).substr(0, dot == std::string::npos ? 0 : dot);
}

std::string_view Setting::name() const { return std::string_view(key).substr(key.rfind('.') + 1); }

bool Setting::can_change() const {
  return !section().empty() && section() != "world" && section() != "run";
}

SettingValue Setting::read(const Field& field) const {
  if (can_be_none && field.is_scalar() && lowered(field.text()) == "none") return {};
  if (kind == Kind::trace) return read_trace(field);
  if (kind == Kind::flag) return field.flag();
  if (kind == Kind::number && can_be_none && field.is_scalar()) {
    if (const auto amount = parse_number(field.text()); amount && !bounds.contains(*amount))
      field.expected(allowed());
  }
  if (kind == Kind::number) return field.number(bounds) + 0.0;  // turns -0 into 0
  const Choices names = choices();
  return std::string(names[field.choice(name(), names)]);
}

std::string to_text(const SettingValue& value) {
  if (const auto* amount = std::get_if<double>(&value)) return exact(*amount);
  if (const auto* on = std::get_if<bool>(&value)) return *on ? "true" : "false";
  if (const auto* trace = std::get_if<SharedTrace>(&value)) return (*trace)->name();
  return is_set(value) ? std::get<std::string>(value) : "none";
}

SettingValue setting_value(const ModelValue& value) {
  const auto* amount = std::get_if<double>(&value.value);
  if (amount == nullptr) return std::get<const Behaviour*>(value.value)->name;
  return *amount == kEndlessRadio ? SettingValue() : *amount;
}

std::string Setting::allowed() const {
  if (kind == Kind::trace) return "a file, or none";
  return (kind == Kind::number ? bounds.describe() : joined(choices())) +
         (can_be_none ? ", or none" : "");
}

}  // namespace dronetwin
