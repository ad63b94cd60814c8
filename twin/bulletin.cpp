#include "twin/bulletin.hpp"

#include "sim/presence.hpp"
#include "twin/coding/compact.hpp"
#include "twin/coding/exact.hpp"

namespace dronetwin {

void Bulletin::seal(const World& world, bool seen_only) {
  fullest_ = seen_only ? all_that_was_sensed(contents_) : kWholeWorld;
  if (seen_only && world.open) {
    std::vector<PresentObject> objects = present_objects(contents_);
    std::erase_if(objects,
                  [&](const PresentObject& object) { return !fullest_.has_object(object.key); });
    change_present_objects(objects, contents_);
  }
  if (format_.is_exact() || format_.parts.messages) inboxes_.sort(contents_);
  if (format_.is_exact()) {
    fullest_bytes_ = exact_bytes(format_, contents_, inboxes_, fullest_);
    return;
  }
  if (!contents_.memories.has_shape_of(world.blank_memories))
    contents_.memories.take_shape_of(world.blank_memories);
  const std::vector<std::uint8_t> packet =
      Encoder{format_, world, contents_, inboxes_}.write(fullest_);
  fullest_bytes_ = packet.size();
  read_packet(packet, format_, world, contents_.time, contents_);
}

std::uint64_t Bulletin::bytes(const World& world, const Records& records) const {
  if (records.is_of_the_fleet()) return fullest_bytes_;
  return format_.is_exact() ? exact_bytes(format_, contents_, inboxes_, records)
                            : Encoder{format_, world, contents_, inboxes_}.bytes(records);
}

std::uint64_t Bulletin::bytes(const World& world, const Records& records,
                              const Parts& parts) const {
  Format narrowed = format_;
  narrowed.parts = parts;
  return Encoder{narrowed, world, contents_, inboxes_}.bytes(records);
}

void Bulletin::measure_each(const World& world, RecordSizes& sizes) const {
  sizes.drones.resize(world.drone_count());
  sizes.objects.resize(contents_.roster.count);
  format_.is_exact() ? measure_each_exactly(format_, contents_, inboxes_, sizes)
                     : Encoder{format_, world, contents_, inboxes_}.measure_each(sizes);
}

}  // namespace dronetwin
