#include "agents/pheromones.hpp"

#include <numeric>
#include <tuple>

namespace dronetwin {

Pheromones::Pheromones(Index drones, std::span<const Link> links)
    : drones_(drones), stride_(padded(drones)) {
  if (drones <= kMostAlwaysInAMatrix || is_crowded_with(2 * links.size())) {
    matrix_.resize(drones * stride_);
    for (const auto& [a, b, weight] : links) set_weight(a, b, weight);
    return;
  }
  // In this order, each row is filled with its other drones rising. A packet has it already.
  const auto order = [](const Link& link) -> std::pair<Index, Index> {
    return std::minmax(link.a, link.b);
  };
  std::vector<Link> sorted;
  if (!std::ranges::is_sorted(links, {}, order)) {
    sorted.assign(links.begin(), links.end());
    std::ranges::sort(sorted, {}, order);
    links = sorted;
  }
  std::vector<Index>& starts = lists_.starts;
  starts.resize(drones + 1);
  for (const auto& [a, b, weight] : links) {
    for (const Index row : {a, b}) starts[row + 1] += weight > 0 ? 1 : 0;
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  lists_.others.resize(starts.back());
  lists_.weights.resize(starts.back());
  std::vector<Index> next = starts;
  for (const auto& [a, b, weight] : links) {
    if (weight <= 0) continue;
    for (const auto& [row, other] : {std::pair(a, b), {b, a}}) {
      lists_.others[next[row]] = static_cast<std::uint16_t>(other);
      lists_.weights[next[row]++] = weight;
    }
  }
}

std::size_t Pheromones::bytes_for(Index drones, std::size_t entries) {
  return drones <= kMostAlwaysInAMatrix || is_crowded(drones, entries)
             ? sizeof(double) * drones * padded(drones)
             : (sizeof(double) + sizeof(std::uint16_t)) * entries;
}

void Pheromones::fill_matrix() {
  matrix_.assign(drones_ * stride_, 0);
  for (Index a = 0; a < drones_; ++a)
    for_each_link(a, [&](Index b, double weight) { matrix_[a * stride_ + b] = weight; });
  lists_ = {};
}

void Pheromones::take_links_of(std::span<const Word> drones, const Pheromones* from) {
  if (is_matrix() || (from != nullptr && from->is_matrix())) {
    for_each_bit(drones, [&](Index a) {
      for (Index b = 0; b < drones_; ++b) {
        if (b != a) set_weight(a, b, from != nullptr ? from->weight(a, b) : 0);
      }
    });
    return;
  }
  Lists merged{{0}, {}, {}};
  std::vector<std::pair<Index, double>> row;
  for (Index a = 0; a < drones_; ++a) {
    row.clear();
    const auto is_taken = [&](Index b) { return has_bit(drones, a) || has_bit(drones, b); };
    for_each_link(a, [&](Index b, double weight) {
      if (!is_taken(b)) row.emplace_back(b, weight);
    });
    if (from != nullptr)
      from->for_each_link(a, [&](Index b, double weight) {
        if (is_taken(b)) row.emplace_back(b, weight);
      });
    std::ranges::sort(row);
    for (const auto& [b, weight] : row) merged.add(b, weight);
    merged.starts.push_back(static_cast<Index>(merged.others.size()));
  }
  lists_ = std::move(merged);
}

void Pheromones::clear() {
  std::ranges::fill(matrix_, 0.0);
  std::ranges::fill(lists_.starts, 0);
  lists_.others.clear();
  lists_.weights.clear();
}

bool Pheromones::operator==(const Pheromones& other) const {
  if (is_matrix() == other.is_matrix()) return matrix_ == other.matrix_ && lists_ == other.lists_;
  Pheromones listed = is_matrix() ? other : *this;
  listed.become_matrix();
  return listed == (is_matrix() ? *this : other);
}

}  // namespace dronetwin
