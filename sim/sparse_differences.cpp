#include <array>
#include <cstring>

#include "sim/differences.hpp"

// The sums of differences.hpp where most terms are 0. Leaving those out keeps the bits.
namespace dronetwin {
namespace {

/// In the order of the vector code: a running sum for each place of a block, and then those as a
/// tree.
class FixedOrderSum {
 public:
  void add(Index place, double term) { sums_[place % kBlock] += term; }
  void add_square(Index place, double difference) { add(place, difference * difference); }
  double total() const {
    return ((sums_[0] + sums_[4]) + (sums_[2] + sums_[6])) +
           ((sums_[1] + sums_[5]) + (sums_[3] + sums_[7]));
  }

 private:
  std::array<double, kBlock> sums_{};
};

void add_listed_row(const Pheromones::Lists& a, const Pheromones::Lists& b, Index drone,
                    FixedOrderSum& sum) {
  Index i = a.starts[drone];
  Index j = b.starts[drone];
  const Index a_end = a.starts[drone + 1];
  const Index b_end = b.starts[drone + 1];
  // Most rows have not drifted at all.
  if (std::ranges::equal(std::span(a.others).subspan(i, a_end - i),
                         std::span(b.others).subspan(j, b_end - j)) &&
      (i == a_end || std::memcmp(&a.weights[i], &b.weights[j], (a_end - i) * sizeof(double)) == 0))
    return;
  while (i < a_end && j < b_end) {
    const Index other = std::min(a.others[i], b.others[j]);
    const double of_a = a.others[i] == other ? a.weights[i++] : 0;
    sum.add_square(other, of_a - (b.others[j] == other ? b.weights[j++] : 0));
  }
  for (; i < a_end; ++i) sum.add_square(a.others[i], a.weights[i]);
  for (; j < b_end; ++j) sum.add_square(b.others[j], b.weights[j]);
}

/// At least one of the two is lists.
void add_row(const Pheromones& a, const Pheromones& b, Index drone, FixedOrderSum& sum) {
  if (!a.is_matrix() && !b.is_matrix()) return add_listed_row(a.lists(), b.lists(), drone, sum);
  const std::span<const double> row = (a.is_matrix() ? a : b).row(drone);
  Index next = 0;
  (a.is_matrix() ? b : a).for_each_link(drone, [&](Index other, double weight) {
    for (; next <= other; ++next) sum.add_square(next, row[next] - (next == other ? weight : 0));
  });
  for (; next < row.size(); ++next) sum.add_square(next, row[next]);
}

}  // namespace

double squared_difference(const Points& a, const Points& b, const Members& chosen) {
  FixedOrderSum sum;
  for_each_bit(chosen, [&](Index place) { sum.add(place, squared_length(a[place] - b[place])); });
  return sum.total();
}

double squared_difference(const Pheromones& a, const Pheromones& b) {
  if (a.is_matrix() && b.is_matrix()) return squared_difference(a.matrix(), b.matrix());
  FixedOrderSum sum;
  for (Index drone = 0; drone < a.drones(); ++drone) add_row(a, b, drone, sum);
  return sum.total();
}

double squared_difference(const Pheromones& a, const Pheromones& b, Index drone) {
  if (a.is_matrix() && b.is_matrix()) return squared_difference(a.row(drone), b.row(drone));
  FixedOrderSum sum;
  add_row(a, b, drone, sum);
  return sum.total();
}

}  // namespace dronetwin
