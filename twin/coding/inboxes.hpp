#pragma once

#include <numeric>

#include "sim/state.hpp"

namespace dronetwin {

/// The messages of a state, by the drone that they are for.
class Inboxes {
 public:
  Inboxes() = default;
  explicit Inboxes(const State& state) { sort(state); }

  /// Takes those of another state, in the memory that it has.
  void sort(const State& state) {
    const std::span<const Message> all = state.messages.all();
    starts_.assign(state.actions.size() + 1, 0);
    for (const Message& message : all) ++starts_[message.to];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    messages_.resize(all.size());
    for (std::size_t i = all.size(); i-- > 0;) messages_[--starts_[all[i].to]] = all[i];
  }
  std::span<const Message> of(Index drone) const {
    return std::span(messages_).subspan(starts_[drone], starts_[drone + 1] - starts_[drone]);
  }

 private:
  std::vector<Index> starts_;
  std::vector<Message> messages_;
};

}  // namespace dronetwin
