#pragma once

#include <algorithm>
#include <bit>
#include <boost/endian/conversion.hpp>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <vector>

#include "base/sizes.hpp"

// Three streams of bits with one interface, so that a single function can write a value, read it
// and measure it. The idea is that of Glenn Fiedler's serialisers.
namespace dronetwin {

struct BadPacket : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Only counts the bits that would be written.
class BitCounter {
 public:
  static constexpr bool kReads = false;

  void bits(std::uint64_t& /*value*/, unsigned count) { length_ += count; }
  std::uint64_t length() const { return length_; }
  std::uint64_t bytes() const { return (length_ + 7) / 8; }

 private:
  std::uint64_t length_ = 0;
};

/// Writes the lowest bit first, and fills the last byte up with zeros.
class BitWriter {
 public:
  static constexpr bool kReads = false;

  /// Takes the lowest `count` bits of `value`, which are at most 56.
  void bits(std::uint64_t& value, unsigned count) {
    if (bytes_.size() < length_ / 8 + 8) bytes_.resize(2 * bytes_.size() + 256);
    std::uint8_t* last = &bytes_[as_size(length_ / 8)];
    boost::endian::store_little_u64(last, *last | (value & ((std::uint64_t{1} << count) - 1))
                                                      << length_ % 8);
    length_ += count;
  }
  std::vector<std::uint8_t> finish() && {
    bytes_.resize(as_size((length_ + 7) / 8));
    return std::move(bytes_);
  }

 private:
  std::vector<std::uint8_t> bytes_;
  std::uint64_t length_ = 0;
};

class BitReader {
 public:
  static constexpr bool kReads = true;

  explicit BitReader(std::span<const std::uint8_t> bytes) : rest_(bytes) {}

  void bits(std::uint64_t& value, unsigned count) {
    for (; waiting_count_ < count; waiting_count_ += 8, rest_ = rest_.subspan(1)) {
      if (rest_.empty()) throw BadPacket("the packet ends in the middle of a record");
      waiting_ |= std::uint64_t{rest_.front()} << waiting_count_;
    }
    value = waiting_ & ((std::uint64_t{1} << count) - 1);
    waiting_ >>= count;
    waiting_count_ -= count;
  }
  bool is_at_end() const { return rest_.empty() && waiting_ == 0; }

 private:
  std::span<const std::uint8_t> rest_;
  std::uint64_t waiting_ = 0;
  unsigned waiting_count_ = 0;
};

/// Refuses a packet that is being read. What is written is valid anyway.
template <class Stream>
void require(const Stream& /*stream*/, bool is_valid, const char* problem) {
  if (Stream::kReads && !is_valid) throw BadPacket(problem);
}

void code_flag(auto& stream, bool& flag) {
  auto value = static_cast<std::uint64_t>(flag);
  stream.bits(value, 1);
  flag = value != 0;
}

/// Codes a whole number from 0 to `bound` - 1, in as few bits as hold all of those.
template <class Whole>
void code_below(auto& stream, Whole& number, std::uint64_t bound) {
  auto value = static_cast<std::uint64_t>(number);
  stream.bits(value, static_cast<unsigned>(std::bit_width(std::max<std::uint64_t>(bound, 1) - 1)));
  require(stream, value < bound, "a number in the packet is out of range");
  number = static_cast<Whole>(value);
}

/// Codes a whole number from 0 to `most`, which is below 2^54, by the exponential Golomb code. A
/// number below 2^order takes order + 1 bits, and each doubling takes two more.
template <class Stream, class Whole>
void code_count(Stream& stream, Whole& number, std::uint64_t most, unsigned order = 0) {
  const std::uint64_t offset = std::uint64_t{1} << order;
  std::uint64_t value = static_cast<std::uint64_t>(number) + offset;
  unsigned width = order;
  if constexpr (Stream::kReads) {
    for (bool ends = false; code_flag(stream, ends), !ends;)
      require(stream, ++width < 55, "a number in the packet is too long");
  } else {
    width = static_cast<unsigned>(std::bit_width(value)) - 1;
    std::uint64_t zeros_then_one = std::uint64_t{1} << (width - order);
    stream.bits(zeros_then_one, width - order + 1);
  }
  stream.bits(value, width);
  value = (value | std::uint64_t{1} << width) - offset;
  require(stream, value <= most, "a number in the packet is out of range");
  number = static_cast<Whole>(value);
}

/// Codes a whole number from -`most` to `most`, in the order 0, -1, 1, -2, 2 and so on.
void code_signed(auto& stream, std::int64_t& number, std::uint64_t most, unsigned order = 0) {
  auto place = static_cast<std::uint64_t>(number < 0 ? -2 * number - 1 : 2 * number);
  code_count(stream, place, 2 * most, order);
  const auto size = static_cast<std::int64_t>((place + 1) / 2);
  number = place % 2 == 1 ? -size : size;
}

/// Codes the length of a list and then its items. A reader adds them one by one, so that a short
/// packet cannot claim much memory.
template <class Stream, class Item>
void code_list(Stream& stream, std::vector<Item>& items, std::uint64_t most, auto code_item) {
  std::size_t count = items.size();
  code_count(stream, count, most);
  if constexpr (Stream::kReads) items.clear();
  for (std::size_t place = 0; place < count; ++place)
    code_item(Stream::kReads ? items.emplace_back() : items[place], count);
}

}  // namespace dronetwin
