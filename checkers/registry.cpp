#include "base/registry.hpp"
#include "builtin_checkers.hpp"
#include "checkers/checker.hpp"

// CMakeLists.txt lists the built-in ones.

namespace dronetwin {
namespace {

Registry<Checker>& checker_registry() {
  static Registry<Checker> one("checker", {kBuiltInCheckers.begin(), kBuiltInCheckers.end()});
  return one;
}

}  // namespace

std::vector<const Checker*> checkers() { return checker_registry().list(); }

const Checker* default_checker() { return kBuiltInCheckers.front(); }

const Checker* find_checker(std::string_view name) { return checker_registry().find(name); }

const Checker* register_checker(Checker checker) {
  Registry<Checker>& registry = checker_registry();
  if (checker.name == kBoundName) registry.refuse(checker.name, Registry<Checker>::kTaken);
  if ((!checker.distance && !checker.score) || !checker.bytes || !checker.thresholds)
    registry.refuse(checker.name, "needs a distance, its bytes and its thresholds");
  if (!(checker.threshold >= 0)) registry.refuse(checker.name, "needs a threshold of 0 or more");
  return registry.add(std::move(checker));
}

}  // namespace dronetwin
