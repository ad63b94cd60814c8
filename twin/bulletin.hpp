#pragma once

#include "checkers/choice.hpp"
#include "twin/coding/format.hpp"
#include "twin/coding/inboxes.hpp"

namespace dronetwin {

/// All the records that the system has for the twin in one tick, as the twin would get them. An
/// update is a list of some of them, so the many runs of a sweep can share one bulletin.
class Bulletin {
 public:
  /// Takes the state that `fill` writes. In the compact coding, it writes that as bits, and keeps
  /// only what it reads back. With `seen_only` it has no record of an object that no drone sensed.
  void compose(const Format& format, const World& world, bool seen_only, const auto& fill) {
    format_ = format;
    fill(contents_);
    seal(world, seen_only);
  }

  const Format& format() const { return format_; }
  const State& contents() const { return contents_; }
  /// Lists all its records.
  const Records& fullest() const { return fullest_; }
  /// Gives the records that a central manager gets. If it wants the whole world, that is all of
  /// them.
  const Records& records_for(const Records& wanted) const {
    return wanted.is_whole() ? fullest_ : wanted;
  }

  /// Gives the size of an update with these records.
  std::uint64_t bytes(const World& world, const Records& records) const;
  /// Gives the size of a compact packet with only some parts of them.
  std::uint64_t bytes(const World& world, const Records& records, const Parts& parts) const;
  void measure_each(const World& world, RecordSizes& sizes) const;

 private:
  void seal(const World& world, bool seen_only);

  Format format_;
  State contents_;
  Inboxes inboxes_;
  Records fullest_;
  std::uint64_t fullest_bytes_ = 0;
};

}  // namespace dronetwin
