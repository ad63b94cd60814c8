#pragma once

#include "checkers/choice.hpp"
#include "twin/coding/bit_stream.hpp"
#include "twin/coding/format.hpp"
#include "twin/coding/inboxes.hpp"

// The compact coding, in which a packet is a string of bits.
namespace dronetwin {

/// Makes packets of any records of one state. It must not outlive its arguments.
struct Encoder {
  const Format& format;
  const World& world;
  const State& state;
  const Inboxes& inboxes;

  std::vector<std::uint8_t> write(const Records& records) const;
  /// Gives the length of what `write` would give.
  std::uint64_t bytes(const Records& records) const;
  /// Measures each record as a chosen one.
  void measure_each(RecordSizes& sizes) const;
};

/// Reads a packet into `contents`, and gives its list of records. Whatever it has no record of is 0
/// there, or absent. `now` is the time of its arrival. Throws `BadPacket` if it is malformed.
Records read_packet(std::span<const std::uint8_t> packet, const Format& format, const World& world,
                    Time now, State& contents);

}  // namespace dronetwin
