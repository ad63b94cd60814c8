#include <array>

#include "agents/registry.hpp"
#include "builtin_checkers.hpp"
#include "checkers/checker.hpp"

// CMakeLists.txt lists the built-in ones.

#define DRONETWIN_DECLARE(checker) extern const Checker checker;
#define DRONETWIN_ADDRESS(checker) &(checker),

namespace dronetwin {

DRONETWIN_CHECKERS(DRONETWIN_DECLARE)

namespace {

constexpr std::array kBuiltIn{DRONETWIN_CHECKERS(DRONETWIN_ADDRESS)};

Registry<Checker>& checker_registry() {
  static Registry<Checker> one("checker", {kBuiltIn.begin(), kBuiltIn.end()});
  return one;
}

}  // namespace

std::vector<const Checker*> checkers() { return checker_registry().list(); }

const Checker* default_checker() { return kBuiltIn.front(); }

const Checker* find_checker(std::string_view name) { return checker_registry().find(name); }

const Checker* register_checker(Checker checker) {
  Registry<Checker>& registry = checker_registry();
  if (checker.name == kBoundName) registry.refuse(checker.name, Registry<Checker>::kTaken);
  if (!checker.distance || !checker.bytes || !checker.thresholds)
    registry.refuse(checker.name, "needs a distance, its bytes and its thresholds");
  if (!(checker.threshold >= 0)) registry.refuse(checker.name, "needs a threshold of 0 or more");
  return registry.add(std::move(checker));
}

}  // namespace dronetwin
