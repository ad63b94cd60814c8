#pragma once

#include <numeric>
#include <vector>

#include "base/bits.hpp"

namespace dronetwin {

/// A set of drones or of objects: one word of bits, or a list in rising order. The functions of
/// bits.hpp take it too.
struct Members {
  Word bits = 0;
  std::span<const Index> listed{};

  bool operator==(const Members& other) const {
    return bits == other.bits && std::ranges::equal(listed, other.listed);
  }
};

inline Index count_bits(const Members& set) {
  return set.bits == 0 ? static_cast<Index>(set.listed.size()) : count_word(set.bits);
}
inline bool has_bit(const Members& set, Index index) {
  return (index < kWordBits && (set.bits & bit(index)) != 0) ||
         std::ranges::binary_search(set.listed, index);
}

template <class Visit>
void for_each_bit(const Members& set, Visit visit) {
  for (Word rest = set.bits; rest != 0; rest &= rest - 1) visit(lowest_bit(rest));
  for (const Index member : set.listed) visit(member);
}

template <class Bits>
Index count_common(const Members& set, const Bits& other) {
  Index count = 0;
  for_each_bit(set, [&](Index member) { count += has_bit(other, member) ? 1 : 0; });
  return count;
}

template <class Bits>
Index nth_common(const Members& set, const Bits& other, Index n) {
  Index nth = 0;
  Index count = 0;
  for_each_bit(set, [&](Index member) {
    nth = count <= n ? member : nth;
    count += has_bit(other, member) ? 1 : 0;
  });
  return nth;
}

template <class Bits>
void remove_all(Bits& bits, const Members& set) {
  for_each_bit(set, [&](Index member) { clear_bit(bits, member); });
}

/// A table in which each row is a set. In a compact world each set is one word. Otherwise they are
/// lists, so that the table grows with what is in it, and not with its rows times its columns.
class SetTable {
 public:
  /// Empties the table and gives it another size, in the same memory.
  void reset(std::size_t rows, bool compact) {
    words_.assign(compact ? padded(rows) : 0, 0);
    starts_.assign(compact ? 0 : rows + 1, 0);
    members_.clear();
  }

  Members row(Index index) const {
    if (starts_.empty()) return {words_[index]};
    return {0, {members_.data() + starts_[index], members_.data() + starts_[index + 1]}};
  }

  /// Fills the table from pairs of a row and a member. The members of a row must be in rising
  /// order.
  template <class Pair>
  void assign(std::span<const Pair> pairs, auto row_of, auto member_of) {
    if (starts_.empty()) {
      std::ranges::fill(words_, 0);
      for (const Pair& pair : pairs) words_[row_of(pair)] |= bit(member_of(pair));
      return;
    }
    // A counting sort, from the back, which leaves each count at its row's start.
    std::ranges::fill(starts_, 0);
    for (const Pair& pair : pairs) ++starts_[row_of(pair)];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    members_.resize(pairs.size());
    for (std::size_t i = pairs.size(); i-- > 0;)
      members_[--starts_[row_of(pairs[i])]] = member_of(pairs[i]);
    for (Index index = 0; index + 1 < starts_.size(); ++index)
      assert(std::ranges::is_sorted(row(index).listed));
  }

  // In a compact world, these give the padded array that has one word for each row.
  Word* words() { return words_.data(); }
  const Word* words() const { return words_.data(); }

  bool operator==(const SetTable&) const = default;

 private:
  AlignedVector<Word> words_;
  std::vector<Index> starts_;
  std::vector<Index> members_;
};

}  // namespace dronetwin
