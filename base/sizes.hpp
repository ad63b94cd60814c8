#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace dronetwin {

/// A place in an array.
using Index = std::uint32_t;
inline constexpr Index kNoIndex = UINT32_MAX;

/// Arrays are aligned and padded to whole blocks, so that vector loops need no remainder.
inline constexpr std::size_t kBlock = 8;
template <class T>
using AlignedVector = std::vector<T, boost::alignment::aligned_allocator<T, kBlock * 8>>;

constexpr std::size_t padded(std::size_t count) { return (count + kBlock - 1) / kBlock * kBlock; }

/// Turns a count or a place that fits in memory into a size. In a browser, sizes have only 32 bits.
constexpr std::size_t as_size(std::uint64_t count) { return static_cast<std::size_t>(count); }

}  // namespace dronetwin
