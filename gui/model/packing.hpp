#pragma once

#include <boost/pfr/core.hpp>
#include <cstring>
#include <span>
#include <variant>

#include "io/scene/read.hpp"
#include "io/scene/write.hpp"
#include "studies/fronts/front.hpp"

// Turns an order or an outcome into bytes and back. Only the same program can read them, since a
// pointer to a constant, such as a checker, is copied as it is.
namespace dronetwin {

template <class T>
concept PlainBytes = std::is_trivially_copyable_v<T>;
template <class T, template <class...> class Template>
inline constexpr bool kIsA = false;
template <template <class...> class Template, class... Parts>
inline constexpr bool kIsA<Template<Parts...>, Template> = true;

class Packer {
 public:
  template <class T>
  void add(const T& value) {
    if constexpr (PlainBytes<T>) {
      const std::span own = std::as_bytes(std::span(&value, 1));
      bytes.append(reinterpret_cast<const char*>(own.data()), own.size());
    } else if constexpr (std::ranges::range<T>) {
      add(value.size());
      for (const auto& item : value) add(item);
    } else if constexpr (kIsA<T, std::variant>) {
      add(value.index());
      std::visit([&](const auto& held) { add(held); }, value);
    } else {
      boost::pfr::for_each_field(value, [&](const auto& field) { add(field); });
    }
  }
  void add(const Scenario& scenario) { add(scenario_yaml(scenario)); }
  void add(const NamedScenario& named) {
    add(named.label);
    add(named.scenario);
  }
  void add(const Front& front) { add(front.points()); }

  std::string bytes;
};

class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

  template <class T>
  T take() {
    T value{};
    read(value);
    return value;
  }

 private:
  template <class T>
  void read(T& value) {
    if constexpr (PlainBytes<T>) {
      const std::span own = std::as_writable_bytes(std::span(&value, 1));
      std::memcpy(own.data(), rest_.data(), own.size());
      rest_.remove_prefix(own.size());
    } else if constexpr (std::ranges::range<T>) {
      [[maybe_unused]] const auto size = take<std::size_t>();
      if constexpr (requires { value.resize(size); }) value.resize(size);
      for (auto& item : value) read(item);
    } else {
      boost::pfr::for_each_field(value, [&](auto& field) { read(field); });
    }
  }
  template <class... Kinds>
  void read(std::variant<Kinds...>& value) {
    const auto held = take<std::size_t>();
    std::size_t index = 0;
    ((index++ == held ? void(value = take<Kinds>()) : void()), ...);
  }
  void read(Scenario& scenario) { scenario = read_scenario(Source{"scene", take<std::string>()}); }
  void read(NamedScenario& named) {
    read(named.label);
    read(named.scenario);
  }
  void read(Front& front) {
    for (const Tradeoff& point : take<std::vector<Tradeoff>>()) front.add(point);
  }

  std::string_view rest_;
};

}  // namespace dronetwin
