#pragma once

#include <cmath>
#include <limits>

#include "agents/memories.hpp"
#include "sim/recording.hpp"
#include "twin/coding/bit_stream.hpp"

// The numbers of a compact record. Each function leaves its value as a reader gets it, and coding
// that again changes nothing. They use only exact arithmetic, so every platform has the same bits.
namespace dronetwin {

inline double last_level(Index bits) { return static_cast<double>((std::uint64_t{1} << bits) - 1); }

/// Rounds a coordinate to one of 2^bits evenly spaced levels, of which two are the edges.
void code_coordinate(auto& stream, double& coordinate, double size, Index bits) {
  const double last = last_level(bits);
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): it is not negative, and a tie may go either way
  auto level = static_cast<std::uint64_t>(std::clamp(coordinate / size, 0.0, 1.0) * last + 0.5);
  stream.bits(level, bits);
  coordinate = static_cast<double>(level) / last * size;
}

void code_position(auto& stream, Vec2& position, Vec2 size, Index bits) {
  code_coordinate(stream, position.x, size.x, bits);
  code_coordinate(stream, position.y, size.y, bits);
}

/// Rounds a move to multiples of `step`. Those up to about 2^(order - 1) steps are the shortest.
void code_move(auto& stream, Vec2& move, double step, unsigned order) {
  constexpr double kMostSteps = 0x1p40;
  for (double* part : {&move.x, &move.y}) {
    std::int64_t steps = std::llround(std::clamp(*part / step, -kMostSteps, kMostSteps));
    code_signed(stream, steps, static_cast<std::uint64_t>(kMostSteps), order);
    *part = static_cast<double>(steps) * step;
  }
}

/// Codes a unit vector by its place on the square |x| + |y| = 1. The axes are exact.
void code_direction(auto& stream, Vec2& direction, Index bits) {
  const double total = std::abs(direction.x) + std::abs(direction.y);
  double share = total > 0 ? std::abs(direction.x) / total : 1;
  code_coordinate(stream, share, 1, bits);
  const Vec2 on_square{share, 1 - share};
  const Vec2 unit = on_square * (1 / length(on_square));
  for (const auto& [part, size] : {std::pair(&direction.x, unit.x), {&direction.y, unit.y}}) {
    bool is_negative = *part < 0;
    code_flag(stream, is_negative);
    *part = is_negative ? -size : size;
  }
}

/// Rounds a number above 0 to a power of two and so many further binary digits.
void code_magnitude(auto& stream, double& magnitude, Index digits) {
  constexpr std::int64_t kLargestPower = 340;  // This is a little more than 1e100.
  constexpr std::int64_t kOffset = 1022;       // A power p stands for the numbers below 2^p.
  // The digits of a double follow its power, so rounding them up carries into that.
  const unsigned dropped = std::numeric_limits<double>::digits - 1 - digits;
  std::uint64_t level = ((std::bit_cast<std::uint64_t>(magnitude) >> (dropped - 1)) + 1) >> 1U;
  std::int64_t power = std::clamp(static_cast<std::int64_t>(level >> digits) - kOffset,
                                  -kLargestPower, kLargestPower);
  level %= std::uint64_t{1} << digits;
  code_signed(stream, power, kLargestPower, 1);
  stream.bits(level, digits);
  magnitude = std::bit_cast<double>((static_cast<std::uint64_t>(power + kOffset) << digits | level)
                                    << dropped);
}

/// Codes a value of a drone's memory. A whole number may be an id or a count, and stays exact.
template <class Stream>
void code_remembered(Stream& stream, double& value, Index bits) {
  constexpr double kLargestExact = 0x1p52;
  const auto is_exact = [](double x) { return std::abs(x) <= kLargestExact && x == std::floor(x); };
  double size = std::abs(value);
  if (!Stream::kReads && !is_exact(value)) {
    BitCounter trial;  // It may turn out to be whole once it is rounded.
    code_magnitude(trial, size, bits);
  }
  bool is_whole = is_exact(size);
  bool is_negative = value < 0;
  code_flag(stream, is_whole);
  code_flag(stream, is_negative);
  if (is_whole) {
    auto whole = static_cast<std::uint64_t>(Stream::kReads ? 0 : size);
    code_count(stream, whole, static_cast<std::uint64_t>(kLargestExact));
    size = static_cast<double>(whole);
  } else {
    code_magnitude(stream, size, bits);
  }
  value = std::min(size, kLargestRemembered) * (is_negative ? -1 : 1);
}

/// Gives the order of the code for the gaps between so many numbers below `bound`.
inline unsigned order_of_gaps(std::uint64_t count, std::uint64_t bound) {
  return static_cast<unsigned>(std::bit_width((bound - count) / (count + 1) | 1U)) - 1;
}

/// Codes a rising list of numbers below `bound` by its gaps.
void code_subset(auto& stream, std::vector<Index>& members, Index bound) {
  std::uint64_t next = 0;
  code_list(stream, members, bound, [&](Index& member, std::size_t count) {
    require(stream, next < bound, "a list in the packet is too long");
    auto gap = static_cast<Index>(member - next);
    code_count(stream, gap, bound - 1 - next, order_of_gaps(count, bound));
    member = static_cast<Index>(next + gap);
    next = member + std::uint64_t{1};
  });
}

/// The ids of recorded tracks have no useful bound, but those of one time mostly lie close
/// together.
inline constexpr unsigned kOrderOfIds = 8;

/// Codes a rising list of the ids of tracks, as the first one and the gaps after it.
void code_ids(auto& stream, std::vector<Index>& ids) {
  unsigned order = ids.size() < 2 ? 0 : order_of_gaps(ids.size(), ids.back() - ids.front() + 1);
  std::uint64_t next = 0;
  code_list(stream, ids, 2 * kMaxObjects, [&](Index& id, std::size_t count) {
    if (next == 0 && count > 1) code_count(stream, order, 31, 1);
    require(stream, next <= kLargestTrackId, "a list in the packet is too long");
    auto gap = static_cast<Index>(id - next);
    code_count(stream, gap, kLargestTrackId - next, next == 0 ? kOrderOfIds : order);
    id = static_cast<Index>(next + gap);
    next = id + std::uint64_t{1};
  });
}

}  // namespace dronetwin
