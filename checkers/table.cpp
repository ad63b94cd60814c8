#include <algorithm>
#include <array>
#include <deque>
#include <mutex>
#include <stdexcept>

#include "builtin_checkers.hpp"
#include "checkers/checker.hpp"

// CMakeLists.txt lists the built-in ones.

#define DRONETWIN_DECLARE(checker) extern const Checker checker;
#define DRONETWIN_ADDRESS(checker) &(checker),

namespace dronetwin {

DRONETWIN_CHECKERS(DRONETWIN_DECLARE)

namespace {

constexpr std::array kBuiltIn{DRONETWIN_CHECKERS(DRONETWIN_ADDRESS)};

struct Registry {
  std::mutex mutex;
  std::deque<Checker> added;  ///< never moved or dropped: scenarios point at them
  std::vector<const Checker*> listed{kBuiltIn.begin(), kBuiltIn.end()};
};

Registry& registry() {
  static Registry one;
  return one;
}

void refuse_unusable(const Checker& checker) {
  const std::string& name = checker.name;
  const auto refuse = [&](const std::string& problem) {
    throw std::invalid_argument("the checker \"" + name + "\" " + problem);
  };
  if (name.empty() || name[0] < 'a' || name[0] > 'z' ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") != std::string::npos)
    refuse("needs a name of a to z, digits, - and _, which starts with a letter");
  if (name == kBoundName || name == "null" || name == "true" || name == "false" ||
      std::ranges::count(kBuiltIn, name, &Checker::name) > 0)
    refuse("needs another name, since that one is taken");
  if (!checker.distance || !checker.bytes || !checker.thresholds)
    refuse("needs a distance, its bytes and its thresholds");
  if (!(checker.threshold >= 0)) refuse("needs a threshold of 0 or more");
}

}  // namespace

std::vector<const Checker*> checkers() {
  const std::scoped_lock lock(registry().mutex);
  return registry().listed;
}

const Checker* default_checker() { return kBuiltIn.front(); }

const Checker* find_checker(std::string_view name) {
  for (const Checker* checker : checkers()) {
    if (checker->name == name) return checker;
  }
  return nullptr;
}

const Checker* register_checker(Checker checker) {
  refuse_unusable(checker);
  auto& [mutex, added, listed] = registry();
  const std::scoped_lock lock(mutex);
  const Checker* kept = &added.emplace_back(std::move(checker));
  std::erase_if(listed, [&](const Checker* other) { return other->name == kept->name; });
  return listed.emplace_back(kept);
}

}  // namespace dronetwin
