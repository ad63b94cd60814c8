#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <span>

#include "base/sizes.hpp"

// A set has a bit for each possible member. The functions take any range of words, so a set
// whose size is one word at compile time costs no loop.
namespace dronetwin {

using Word = std::uint64_t;
inline constexpr Index kWordBits = 64;

constexpr std::size_t words_for(std::size_t bits) { return (bits + kWordBits - 1) / kWordBits; }
constexpr Word bit(std::size_t index) { return Word{1} << (index % kWordBits); }

template <class Set>
constexpr Index word_of(const Set& set, Index index) {
  return set.size() == 1 ? 0 : index / kWordBits;
}

template <class Set>
constexpr bool has_bit(const Set& set, Index index) {
  return (set[word_of(set, index)] & bit(index)) != 0;
}

template <class Set>
constexpr void set_bit(Set&& set, Index index) {
  set[word_of(set, index)] |= bit(index);
}

template <class Set>
constexpr void clear_bit(Set&& set, Index index) {
  set[word_of(set, index)] &= ~bit(index);
}

constexpr Index count_word(Word word) { return static_cast<Index>(std::popcount(word)); }
constexpr Index lowest_bit(Word word) { return static_cast<Index>(std::countr_zero(word)); }

/// Counts the members that `a` and `b` share.
template <class A, class B>
constexpr Index count_common(const A& a, const B& b) {
  Index count = 0;
  for (std::size_t w = 0; w < a.size(); ++w) count += count_word(a[w] & b[w]);
  return count;
}

template <class Set>
constexpr Index count_bits(const Set& set) {
  return count_common(set, set);
}

/// Gives the place of the `n`th set bit, counted from 0.
constexpr Index nth_bit_of_word(Word word, Index n) {
  // `n` is random and nearly always small: a branch on it would be mispredicted.
  constexpr Index kBranchless = 4;
  for (Index i = 0; i < kBranchless; ++i) word &= word - static_cast<Word>(n > i);
  for (Index i = kBranchless; i < n; ++i) word &= word - 1;
  return lowest_bit(word);
}

/// Gives the `n`th member, from 0, of those that `a` and `b` share. They must share more than `n`.
template <class A, class B>
constexpr Index nth_common(const A& a, const B& b, Index n) {
  assert(n < count_common(a, b));
  Index w = 0;
  for (; w + 1 < a.size() && n >= count_word(a[w] & b[w]); ++w) n -= count_word(a[w] & b[w]);
  return w * kWordBits + nth_bit_of_word(a[w] & b[w], n);
}

template <class A, class B>
constexpr void remove_all(A& bits, const B& set) {
  for (std::size_t w = 0; w < set.size(); ++w) bits[w] &= ~set[w];
}

template <class Set, class Visit>
constexpr void for_each_bit(const Set& set, Visit visit) {
  for (Index w = 0; w < set.size(); ++w) {
    for (Word rest = set[w]; rest != 0; rest &= rest - 1) visit(w * kWordBits + lowest_bit(rest));
  }
}

/// A table in which each row is a set, and all rows have the same size.
class BitTable {
 public:
  BitTable() = default;
  BitTable(std::size_t rows, std::size_t columns)
      : width_(std::max<std::size_t>(1, words_for(columns))), words_(padded(rows) * width_) {}

  /// `Words` tells the compiler the width of a row, where the caller knows it.
  template <std::size_t Words = std::dynamic_extent>
  std::span<const Word, Words> row(std::size_t index) const {
    return std::span<const Word, Words>(words_.data() + index * width<Words>(), width<Words>());
  }
  template <std::size_t Words = std::dynamic_extent>
  std::span<Word, Words> row(std::size_t index) {
    return std::span<Word, Words>(words_.data() + index * width<Words>(), width<Words>());
  }

  Word* data() { return words_.data(); }
  const Word* data() const { return words_.data(); }
  /// Empties the table and gives it another size, in the same memory.
  void reset(std::size_t rows, std::size_t columns) {
    width_ = std::max<std::size_t>(1, words_for(columns));
    words_.assign(padded(rows) * width_, 0);
  }
  void clear() { std::ranges::fill(words_, Word{0}); }
  bool operator==(const BitTable&) const = default;

 private:
  template <std::size_t Words>
  std::size_t width() const {
    return Words == std::dynamic_extent ? width_ : Words;
  }

  std::size_t width_ = 1;
  AlignedVector<Word> words_;
};

}  // namespace dronetwin
