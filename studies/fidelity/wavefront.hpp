#pragma once

#include "studies/fidelity/traces.hpp"
#include "studies/parallel.hpp"

// The tables of dynamic programming, filled an antidiagonal at a time. Its cells do not depend on
// each other, so they fill vectors.
namespace dronetwin {

/// A pair of traces as an antidiagonal reads them: the digital one backwards, and both padded.
struct Wavefront {
  struct Column {
    std::vector<double> physical;
    std::vector<double> reversed;
    std::vector<double> physical_low;  ///< 1 in the low range, else 0; empty without one
    std::vector<double> reversed_low;
    double mad = 0;
    double limit = 0;
    bool exact = false;
  };

  explicit Wavefront(const TracePair& pair);

  const TracePair& traces;
  std::vector<Column> columns;
};

/// Along one side of a tile: the best score of each cell, and the best that ends in a gap across
/// that side. Index 0 is the corner.
struct TileEdge {
  double* best;
  double* gap;
};

struct Tile {
  std::size_t row = 0;  ///< the rows of each trace that come before it
  std::size_t column = 0;
  std::size_t height = 0;
  std::size_t width = 0;
  TileEdge top;
  TileEdge left;
};

/// Scores a tile, with the same bits as `TracePair::similarity` gives one cell at a time.
void score_tile(const Wavefront& wavefront, const Tile& tile, TileEdge bottom, TileEdge right);

// Their pulses add up to 1. Distances are Euclidean, over the numeric columns.
double discrete_frechet(const Wavefront& wavefront, const Pulse& pulse);
/// Dynamic time warping: the least sum of distances.
double warping_distance(const Wavefront& wavefront, const Pulse& pulse);
/// The longest common subsequence of rows that are within every MAD.
std::size_t common_subsequence(const Wavefront& wavefront, const Pulse& pulse);

}  // namespace dronetwin
