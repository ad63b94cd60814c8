#pragma once

#include <algorithm>
#include <cassert>
#include <span>
#include <tuple>
#include <vector>

#include "agents/types.hpp"

namespace dronetwin {

/// A call for help with an object.
struct Message {
  Time time = 0;
  Index object = 0;  ///< This is the object's key, which outlasts its place in the arrays.
  std::uint16_t from = 0;
  std::uint16_t to = 0;

  bool operator==(const Message&) const = default;
};

/// The order of a mailbag: oldest first, then highest sender first. Of two messages over equally
/// strong links, a drone therefore always prefers the later one.
constexpr bool posted_before(const Message& a, const Message& b) {
  return std::tie(a.time, b.from, a.to, a.object) < std::tie(b.time, a.from, b.to, b.object);
}

/// Every live message of a world, in the order of `posted_before`.
class Mailbag {
 public:
  Mailbag() = default;
  /// A copy keeps the room of the original, so that stepping it does not allocate either.
  Mailbag(const Mailbag& other) { *this = other; }
  Mailbag& operator=(const Mailbag& other) {
    if (this == &other) return *this;
    messages_.reserve(other.messages_.capacity());
    messages_ = other.messages_;
    return *this;
  }
  Mailbag(Mailbag&&) = default;
  Mailbag& operator=(Mailbag&&) = default;
  ~Mailbag() = default;

  void reserve(std::size_t count) { messages_.reserve(count); }
  /// Adds a message, which must not come before the last one in the order of `posted_before`.
  void post(const Message& message) {
    assert(messages_.empty() || !posted_before(message, messages_.back()));
    messages_.push_back(message);
  }
  void clear() { messages_.clear(); }
  void drop_sent_up_to(Time time) {
    const auto alive = [time](const Message& message) { return message.time > time; };
    messages_.erase(messages_.begin(), std::ranges::find_if(messages_, alive));
  }

  void drop_sent_after(Time time) { messages_.resize(messages_.size() - sent_after(time).size()); }
  void drop_if(const auto& is_void) { std::erase_if(messages_, is_void); }

  std::span<const Message> all() const { return messages_; }
  /// Gives the messages that one drone sent at one time, in order of recipient.
  std::span<const Message> sent_by(Index drone, Time time) const {
    const auto sender = [](const Message& m) { return std::pair(m.time, -int{m.from}); };
    return std::ranges::equal_range(messages_, std::pair(time, -static_cast<int>(drone)), {},
                                    sender);
  }
  /// Gives the messages that were sent after a time. They are few, so it searches from the end.
  std::span<const Message> sent_after(Time time) const {
    auto first = messages_.end();
    while (first != messages_.begin() && std::prev(first)->time > time) --first;
    return {first, messages_.end()};
  }
  bool operator==(const Mailbag&) const = default;

 private:
  std::vector<Message> messages_;
};

}  // namespace dronetwin
