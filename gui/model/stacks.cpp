#include "gui/model/stacks.hpp"

#include <algorithm>
#include <numeric>

namespace dronetwin {

std::vector<std::vector<Index>> stacks_of(std::span<const Vec2> marks, double reach) {
  std::vector<Index> order(marks.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Index mark) { return marks[mark].x; });
  std::vector<std::vector<Index>> stacks;
  for (const Index mark : order) {
    const auto is_near = [&](const std::vector<Index>& stack) {
      return length(marks[stack[0]] - marks[mark]) < reach;
    };
    // Only the last few can be near enough along x.
    const auto last_few =
        std::ranges::partition_point(stacks, [&](const std::vector<Index>& stack) {
          return marks[stack[0]].x <= marks[mark].x - reach;
        });
    const auto found = std::find_if(last_few, stacks.end(), is_near);
    (found == stacks.end() ? stacks.emplace_back() : *found).push_back(mark);
  }
  for (std::vector<Index>& stack : stacks) std::ranges::sort(stack);
  return stacks;
}

std::vector<Vec2> fanned_out(std::vector<Vec2> marks, double radius) {
  for (const std::vector<Index>& stack : stacks_of(marks, 0.5 * radius)) {
    if (stack.size() < 2 || stack.size() > 3) continue;
    const Vec2 spot = marks[stack.front()];
    for (std::size_t i = 0; i < stack.size(); ++i)
      marks[stack[i]] = spot + direction_of(180 + 360 * static_cast<double>(i) /
                                                      static_cast<double>(stack.size())) *
                                   (1.9 * radius);
  }
  return marks;
}

Index pick_mark(std::span<const Vec2> marks, Vec2 click, double reach, Index picked) {
  std::vector<Index> near;
  for (Index mark = 0; mark < marks.size(); ++mark) {
    if (length(marks[mark] - click) <= reach) near.push_back(mark);
  }
  std::ranges::stable_sort(near, {}, [&](Index mark) { return length(marks[mark] - click); });
  const auto found = std::ranges::find(near, picked);
  return near.empty()                                     ? kNoIndex
         : found == near.end() || found + 1 == near.end() ? near.front()
                                                          : found[1];
}

}  // namespace dronetwin
