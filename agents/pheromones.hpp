#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "agents/types.hpp"
#include "base/bits.hpp"

namespace dronetwin {

/// Weights below this become 0, so that long runs meet no subnormal numbers.
inline constexpr double kFaintestWeight = 1e-12;

/// The pheromone graph has one undirected weight for each pair of drones, which is called their
/// link. Each is held twice, so that the links of a drone are one row.
///
/// The rows are a matrix with a zero diagonal and zero padding. In a large swarm, where nearly all
/// weights are 0, they are lists of the others, until those would fill an eighth of the matrix.
/// No result depends on the form.
class Pheromones {
 public:
  struct Link {
    Index a = 0;
    Index b = 0;
    double weight = 0;
  };
  /// The links above 0, drone after drone. Those of one drone are in order of the other drone.
  struct Lists {
    std::vector<Index> starts;  ///< Each drone's links start here, and one more marks the end.
    std::vector<std::uint16_t> others;
    std::vector<double> weights;

    /// Adds a link to the row that is being written.
    void add(Index other, double weight) {
      others.push_back(static_cast<std::uint16_t>(other));
      weights.push_back(weight);
    }
    bool operator==(const Lists&) const = default;
  };

  Pheromones() = default;
  /// `links` must name each pair of two different drones at most once.
  explicit Pheromones(Index drones, std::span<const Link> links = {});

  /// Gives the bytes that the weights take if so many entries of the rows are above 0.
  static std::size_t bytes_for(Index drones, std::size_t entries);

  Index drones() const { return drones_; }
  std::size_t pairs() const { return drones_ == 0 ? 0 : std::size_t{drones_} * (drones_ - 1) / 2; }
  double weight(Index a, Index b) const {
    return is_matrix() ? matrix_[a * stride_ + b] : listed_weight(a, b);
  }
  /// Visits the other drone and the weight of each link above 0, in order.
  void for_each_link(Index drone, auto visit) const {
    if (!is_matrix()) {
      for (Index i = lists_.starts[drone]; i < lists_.starts[drone + 1]; ++i)
        visit(Index{lists_.others[i]}, lists_.weights[i]);
      return;
    }
    for (Index other = 0; other < drones_; ++other) {
      if (const double found = matrix_[drone * stride_ + other]; found > 0) visit(other, found);
    }
  }

  /// Sets one weight, and turns lists into a matrix to do so.
  void set_weight(Index a, Index b, double weight) {
    assert(a != b);
    become_matrix();
    matrix_[a * stride_ + b] = matrix_[b * stride_ + a] = weight;
  }
  /// Takes every link of some drones from `from`, or clears them where that is null.
  void take_links_of(std::span<const Word> drones, const Pheromones* from);
  void clear();

  bool is_matrix() const { return lists_.starts.empty(); }
  /// Returns true if lists with so many entries are no longer worth it.
  bool is_crowded_with(std::size_t entries) const { return is_crowded(drones_, entries); }
  void become_matrix() {
    if (!is_matrix()) fill_matrix();
  }

  // These may be used only while the weights are a matrix.
  std::size_t stride() const { return stride_; }
  std::span<const double> row(Index drone) const {
    assert(is_matrix());
    return matrix().subspan(drone * stride_, stride_);
  }
  std::span<const double> matrix() const { return matrix_; }
  double* data() { return matrix_.data(); }

  // These give the lists, which are empty while the weights are a matrix.
  const Lists& lists() const { return lists_; }
  Lists& lists() { return lists_; }

  bool operator==(const Pheromones& other) const;

 private:
  static constexpr Index kMostAlwaysInAMatrix = 128;

  static bool is_crowded(Index drones, std::size_t entries) {
    return 8 * entries > drones * padded(drones);
  }
  double listed_weight(Index a, Index b) const {
    // A binary search with no branch to mispredict.
    const Index first = lists_.starts[a];
    const Index end = lists_.starts[a + 1];
    Index place = first;
    for (Index left = end - first; left > 1; left -= left / 2)
      place += lists_.others[place + left / 2] <= b ? left / 2 : 0;
    return place < end && lists_.others[place] == b ? lists_.weights[place] : 0;
  }
  void fill_matrix();

  Index drones_ = 0;
  std::size_t stride_ = 0;
  AlignedVector<double> matrix_;
  Lists lists_;
};

}  // namespace dronetwin
