#include "gui/model/traffic.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/text/numbers.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

using CountByKind = std::array<std::size_t, kPacketNames.size()>;

std::size_t index_of(PacketKind kind) { return static_cast<std::size_t>(kind); }

CountByKind count_kinds(const auto&... lists) {
  CountByKind counts{};
  for (const auto* list : {&lists...}) {
    for (const Packet& packet : *list) ++counts[index_of(packet.kind)];
  }
  return counts;
}

bool can_be_sent(PacketKind kind, const ManagerSettings& manager) {
  if (kind == PacketKind::update) return true;
  if (kind == PacketKind::reading) return manager.reads_over_the_link();
  return manager.watches() &&
         (kind == PacketKind::request) == (manager.runs_at() == ManagerSite::twin);
}

/// A packet is in flight from the end of the tick in which it left to the tick of its arrival, so
/// it is drawn in the middle of each tick's stretch.
double way_of(const Packet& packet, Time now, double glide) {
  const double flown = static_cast<double>(now - packet.left) + glide - 0.5;
  return std::clamp(flown / static_cast<double>(std::max<Time>(packet.arrives - packet.left, 1)),
                    0.0, 1.0);
}

std::string speed_text(double kilobits) {
  return kilobits < 999.5 ? fmt::format("{:.3g} kbit/s", kilobits)
                          : fmt::format("{:.3g} Mbit/s", kilobits / 1000);
}

}  // namespace

TrafficView view_traffic(const Lockstep& worlds, std::size_t room, double glide) {
  const auto* link = worlds.driver().link();
  if (link == nullptr) return {};
  const auto& queue = link->queue();
  TrafficView view{.is_out = link->state().is_out,
                   .is_stalled = link->state().capacity == 0,
                   .queued = queue.size()};
  for (std::size_t i = 0; i < std::min(queue.size(), TrafficView::kMostInQueue); ++i)
    view.head_of_queue.push_back(queue[i]);
  if (!queue.empty() && queue.front().bytes > 0)
    view.share_left = static_cast<double>(link->bytes_of_first_that_left()) /
                      static_cast<double>(queue.front().bytes);

  room = std::max<std::size_t>(room, 1);
  view.in_flight.resize(kPacketNames.size() * room);
  for (const auto* packets : {&link->to_twin(), &link->to_system()}) {
    for (const Packet& packet : *packets) {
      const double way = way_of(packet, link->state().time, glide);
      const auto place = static_cast<std::size_t>(way * static_cast<double>(room));
      Bunch& bunch = view.in_flight[index_of(packet.kind) * room + std::min(place, room - 1)];
      bunch = {packet.kind, std::max(bunch.way, way), bunch.count + 1};
    }
  }
  std::erase_if(view.in_flight, [](const Bunch& bunch) { return bunch.count == 0; });

  for (std::size_t i = 0; i < kPacketNames.size(); ++i) {
    const auto kind = static_cast<PacketKind>(i);
    if (can_be_sent(kind, worlds.scenario().manager) ||
        std::ranges::count(view.in_flight, kind, &Bunch::kind) > 0 ||
        std::ranges::count(view.head_of_queue, kind, &Packet::kind) > 0)
      view.kinds.push_back(kind);
  }
  return view;
}

std::vector<std::string> traffic_captions(const Lockstep& worlds) {
  const auto* link = worlds.driver().link();
  if (link != nullptr && link->state().is_out) return {"Outage: whatever leaves is lost", "Outage"};
  if (link != nullptr && link->state().capacity == 0)
    return {"Stalled: nothing can leave the queue", "Stalled"};
  const Channel& channel = worlds.driver().setup().channel;
  std::vector<std::string> facts;
  if (const std::optional<double> rate = channel.mean_rate())
    facts.push_back(speed_text(channel.settings().kilobits_a_second(*rate)));
  if (channel.longest_flight() > channel.delay()) {
    facts.push_back(
        fmt::format("delay {} to {}", grouped(channel.delay()), grouped(channel.longest_flight())));
  } else if (channel.delay() > 0) {
    facts.push_back("delay " + grouped(channel.delay()));
  }
  if (const double loss = worlds.scenario().threats.loss; loss > 0)
    facts.push_back(
        fmt::format("{:.3g}% {}", 100 * loss, channel.settings().burst ? "out" : "lost"));
  std::vector<std::string> captions;
  for (; !facts.empty(); facts.pop_back())
    captions.push_back(fmt::format("Link: {}", fmt::join(facts, ", ")));
  captions.emplace_back("Link");
  return captions;
}

std::string explain_traffic(const Lockstep& worlds) {
  constexpr std::array kPurposes{
      "An update brings the physical state, or a part of it, to the twin.",
      "A reading brings what the checker needs of one tick.",
      "A request asks the system for an update.",
      "An acknowledgement says that an update has arrived."};
  const auto* link = worlds.driver().link();
  if (link == nullptr) return "The link is ideal: everything arrives at once.";
  const auto listed = [](const CountByKind& counts) {
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < counts.size(); ++i) {
      if (counts[i] > 0) parts.push_back(counted(counts[i], kPacketNames[i]));
    }
    return parts.empty() ? "nothing" : fmt::format("{}", fmt::join(parts, ", "));
  };
  const TrafficView view = view_traffic(worlds, 1);
  std::string text = traffic_captions(worlds).front() + ".\n";
  if (worlds.scenario().link.has_limit())
    text += "In the queue: " + listed(count_kinds(link->queue())) + ".\n";
  if (const Packet* first = link->leaving())
    text += fmt::format("Of the first, {} of {} have left{}.\n",
                        grouped(link->bytes_of_first_that_left()), counted(first->bytes, "byte"),
                        first->is_lost ? ", but it met an outage and will be lost" : "");
  text += fmt::format("In flight: {}.\nThe twin's newest update is {} old.\n",
                      listed(count_kinds(link->to_twin(), link->to_system())),
                      counted(worlds.twin().age(), "tick"));
  for (const PacketKind kind : view.kinds) text.append("\n").append(kPurposes[index_of(kind)]);
  return text;
}

}  // namespace dronetwin
