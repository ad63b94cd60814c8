#pragma once

#include <vector>

namespace dronetwin {

/// Keeps the last `Most` items that were added, in no particular order.
template <class T, std::size_t Most>
class Latest {
 public:
  void add(const T& item) {
    (items_.size() < Most ? items_.emplace_back() : items_[added_ % Most]) = item;
    ++added_;
  }
  const std::vector<T>& items() const { return items_; }

 private:
  std::vector<T> items_;
  std::size_t added_ = 0;
};

}  // namespace dronetwin
