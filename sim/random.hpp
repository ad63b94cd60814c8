#pragma once

#include "agents/types.hpp"
#include "base/geometry.hpp"

namespace dronetwin {

/// What a draw is for. The numbers decide every result: add new ones at the end.
enum class Purpose : std::uint64_t {
  walk = 1,
  pick_object,
  break_tie,
  twin_choices,
  position_error,
  drone_noise,
  object_noise,
  packet,
  place_drone,
  place_object,
  start_time,
  replication,
  lose_command,
  trial,
  rank,
  inference,
  twin_walk,
  member,
  member_object,
  member_drone,
  member_path,
  behaviour,
  outage,
  trace_start,
};

/// The draws of one purpose at one time. Each is a pure function of the seed, the purpose, the
/// time, an entity's id and a count, so there is no generator state to copy, rewind or share.
class Draws {
 public:
  constexpr Draws(std::uint64_t seed, Purpose purpose, Time time)
      : key_(mix(mix(seed * kIdStride + static_cast<std::uint64_t>(purpose) * kCountStride) +
                 static_cast<std::uint64_t>(time) * kIdStride)) {}

  constexpr std::uint64_t bits(Id id, std::uint64_t count = 0) const {
    return mix(key_ + static_cast<std::uint64_t>(id) * kIdStride + count * kCountStride);
  }
  /// Draws uniformly from [0, 1).
  constexpr double uniform(Id id, std::uint64_t count = 0) const {
    return static_cast<double>(bits(id, count) >> 11) * 0x1p-53;
  }
  /// Draws uniformly from 0 to `bound` - 1.
  constexpr Index below(Index bound, Id id, std::uint64_t count = 0) const {
    return static_cast<Index>((bits(id, count) >> 32) * bound >> 32);
  }
  /// Draws uniformly from the square between (-1, -1) and (1, 1), but never on an axis.
  constexpr Vec2 in_square(Id id, std::uint64_t count = 0) const {
    const std::uint64_t both = bits(id, count);
    return {centred(both), centred(both >> 32)};
  }
  /// Draws uniformly from the unit disc without its centre. That gives a random direction without
  /// trigonometry.
  constexpr Vec2 in_disc(Id id) const {
    for (std::uint64_t attempt = 0;; ++attempt) {
      const Vec2 point = in_square(id, attempt);
      if (squared_length(point) < 1) return point;
    }
  }
  /// Draws two independent standard normal values.
  Vec2 normal_pair(Id id) const;

 private:
  static constexpr std::uint64_t kIdStride = 0x9e3779b97f4a7c15;
  static constexpr std::uint64_t kCountStride = 0xd1b54a32d192ed03;

  /// This is the output function of SplitMix64 (Steele, Lea and Flood).
  static constexpr std::uint64_t mix(std::uint64_t z) {
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }
  static constexpr double centred(std::uint64_t low_half) {
    return (static_cast<std::int32_t>(low_half) + 0.5) * 0x1p-31;
  }

  std::uint64_t key_;
};

}  // namespace dronetwin
