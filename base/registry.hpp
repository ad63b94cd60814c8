#pragma once

#include <algorithm>
#include <deque>
#include <mutex>
#include <stdexcept>
#include <string>
#include <vector>

namespace dronetwin {

/// The built-in things of one kind, such as checkers, and those that a user adds. Each `Entry` has
/// a `name`. Any thread may use it.
template <class Entry>
class Registry {
 public:
  /// `noun` names the kind in messages.
  Registry(std::string noun, std::vector<const Entry*> builtin)
      : noun_(std::move(noun)), builtin_(builtin.size()), listed_(std::move(builtin)) {}

  /// Lists the entries, with the built-in ones first.
  std::vector<const Entry*> list() const {
    const std::scoped_lock lock(mutex_);
    return listed_;
  }

  /// Finds the entry with this name, or returns null.
  const Entry* find(std::string_view name) const {
    const std::scoped_lock lock(mutex_);
    const auto found = std::ranges::find(listed_, name, &Entry::name);
    return found == listed_.end() ? nullptr : *found;
  }

  /// Adds an entry for the life of the process. It takes the place of an added one of the same
  /// name, which runs under way keep. Refuses a name that is built in or would need quotes in a
  /// file.
  const Entry* add(Entry entry) {
    const std::string& name = entry.name;
    if (name.empty() || name[0] < 'a' || name[0] > 'z' ||
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") != std::string::npos)
      refuse(name, "needs a name of a to z, digits, - and _, which starts with a letter");
    const std::scoped_lock lock(mutex_);
    const auto old = std::ranges::find(listed_, name, &Entry::name);
    if (name == "null" || name == "true" || name == "false" ||
        static_cast<std::size_t>(old - listed_.begin()) < builtin_)
      refuse(name, kTaken);
    if (old != listed_.end()) listed_.erase(old);
    return listed_.emplace_back(&added_.emplace_back(std::move(entry)));
  }

  static constexpr const char* kTaken = "needs another name, since that one is taken";
  [[noreturn]] void refuse(const std::string& name, const std::string& problem) const {
    throw std::invalid_argument("the " + noun_ + " \"" + name + "\" " + problem);
  }

 private:
  std::string noun_;
  std::size_t builtin_;
  mutable std::mutex mutex_;
  std::deque<Entry> added_;  ///< These are never moved or dropped, since scenarios point at them.
  std::vector<const Entry*> listed_;
};

}  // namespace dronetwin
