#include <array>

#include "checkers/checker.hpp"

// One line for each checker, which its own file defines.
#define DRONETWIN_CHECKERS(ENTRY) \
  ENTRY(kKnowledgeChecker)        \
  ENTRY(kStateChecker)            \
  ENTRY(kStateAllChecker)         \
  ENTRY(kActionChecker)           \
  ENTRY(kActionFineChecker)       \
  ENTRY(kGoalChecker)             \
  ENTRY(kStimulusChecker)         \
  ENTRY(kTimeChecker)             \
  ENTRY(kPeriodicChecker)         \
  ENTRY(kNoneChecker)

#define DRONETWIN_DECLARE(checker) extern const Checker checker;
#define DRONETWIN_ADDRESS(checker) &(checker),

namespace dronetwin {

DRONETWIN_CHECKERS(DRONETWIN_DECLARE)

std::span<const Checker* const> checkers() {
  static constexpr std::array kTable{DRONETWIN_CHECKERS(DRONETWIN_ADDRESS)};
  return kTable;
}

const Checker* find_checker(std::string_view name) {
  for (const Checker* checker : checkers()) {
    if (checker->name == name) return checker;
  }
  return nullptr;
}

}  // namespace dronetwin
