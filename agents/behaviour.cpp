#include "agents/behaviour.hpp"

#include "base/registry.hpp"
#include "builtin_behaviours.hpp"

// CMakeLists.txt lists the built-in ones.

namespace dronetwin {
namespace {

Registry<Behaviour>& behaviour_registry() {
  static Registry<Behaviour> one("behaviour",
                                 {kBuiltInBehaviours.begin(), kBuiltInBehaviours.end()});
  return one;
}

}  // namespace

std::vector<const Behaviour*> behaviours() { return behaviour_registry().list(); }

const Behaviour* default_behaviour() { return kBuiltInBehaviours.front(); }

const Behaviour* find_behaviour(std::string_view name) { return behaviour_registry().find(name); }

const Behaviour* register_behaviour(Behaviour behaviour) {
  Registry<Behaviour>& registry = behaviour_registry();
  // In a scene, this word takes a hidden behaviour away.
  if (behaviour.name == "none") registry.refuse(behaviour.name, Registry<Behaviour>::kTaken);
  if (!behaviour.decide) registry.refuse(behaviour.name, "needs a function that decides");
  if (behaviour.memory > kLargestMemory)
    registry.refuse(behaviour.name,
                    "needs a memory of at most " + std::to_string(kLargestMemory) + " values");
  return registry.add(std::move(behaviour));
}

}  // namespace dronetwin
