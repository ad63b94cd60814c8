#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace dronetwin {

using Time = std::int64_t;
/// What a scene calls a drone or an object.
using Id = std::int64_t;
/// Where a drone or an object lies in a world's arrays, which are in order of id.
using Index = std::uint32_t;

inline constexpr Index kNoIndex = UINT32_MAX;
inline constexpr std::size_t kMaxDrones = 4096;
inline constexpr std::size_t kMaxObjects = 100'000;

/// Arrays are aligned and padded to whole blocks, so that vector loops need no remainder.
inline constexpr std::size_t kBlock = 8;
template <class T>
using AlignedVector = std::vector<T, boost::alignment::aligned_allocator<T, kBlock * 8>>;

constexpr std::size_t padded(std::size_t count) { return (count + kBlock - 1) / kBlock * kBlock; }

/// Turns a count or a place that fits in memory into a size. In a browser, sizes have only 32 bits.
constexpr std::size_t as_size(std::uint64_t count) { return static_cast<std::size_t>(count); }

/// Tells whether a sum or a mean is at most `limit`. Its rounding does not count against it.
constexpr bool is_within(double value, double limit) { return value <= limit * (1 + 1e-12); }

}  // namespace dronetwin
