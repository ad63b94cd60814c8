#include "support/plain_link.hpp"

#include <algorithm>
#include <cmath>

#include "sim/random.hpp"

namespace dronetwin::plain {

namespace {
constexpr std::int64_t kMillion = 1'000'000;
}

void Network::begin_tick(Time now) {
  now_ = now;
  is_out_ = is_out();
  capacity_ = capacity();
  used_ = 0;
}

bool Network::is_out() const {
  if (!scenario_.link.burst) return false;
  const double loss = scenario_.threats.loss;
  if (loss == 1) return true;
  // As many outages begin as end, which gives the chance that one begins.
  const double ends = 1 / *scenario_.link.burst;
  const double begins = ends * loss / (1 - loss);
  const auto draw = [&](Time time) {
    return Draws(scenario_.seed, Purpose::outage, time).uniform(0);
  };
  bool out = draw(0) < loss;
  for (Time time = 1; time <= now_; ++time) out = draw(time) < (out ? 1 - ends : begins);
  return out;
}

std::optional<std::int64_t> Network::capacity() const {
  const LinkSettings& link = scenario_.link;
  std::optional<std::int64_t> by_rate;
  if (link.rate) by_rate = std::llround(*link.rate * kMillion);
  if (!link.trace) return by_rate;

  const std::vector<std::int64_t>& lines = link.trace->milliseconds();
  const auto start = static_cast<std::int64_t>(
      Draws(scenario_.seed, Purpose::trace_start, 0).bits(0) % lines.back());
  const std::int64_t microseconds = std::llround(link.tick * kMillion);
  const std::int64_t first = 1000 * start + now_ * microseconds;
  const std::int64_t end = first + microseconds;
  std::int64_t by_trace = 0;
  for (std::int64_t round = -1; 1000 * round * lines.back() < end; ++round) {
    for (const std::int64_t line : lines) {
      const std::int64_t chance = 1000 * (round * lines.back() + line);
      if (first <= chance && chance < end) by_trace += 1500 * kMillion;
    }
  }
  return std::min(by_trace, by_rate.value_or(by_trace));
}

Time Network::ticks_for(std::uint64_t bytes) const {
  const LinkSettings& link = scenario_.link;
  double rate = link.rate.value_or(INFINITY);
  if (link.trace) {
    const std::vector<std::int64_t>& lines = link.trace->milliseconds();
    const double in_a_second =
        1500.0 * 1000 * static_cast<double>(lines.size()) / static_cast<double>(lines.back());
    rate = std::min(rate, in_a_second * link.tick);
  }
  return static_cast<Time>(static_cast<double>(bytes) / rate);
}

bool Network::queue(Kind kind, Sender sender, std::uint64_t bytes) {
  const Packet packet{kind, sender, bytes + scenario_.link.header, now_};
  const auto waiting = std::ranges::find_if(packets_, [&](const Packet& old) {
    return old.kind == kind && old.sender == sender && !old.has_started() && !old.is_replaced;
  });
  const bool is_new = waiting == packets_.end();
  if (!is_new) waiting->is_replaced = true;
  packets_.insert(waiting, packet);
  return is_new;
}

void Network::send_back(Kind kind, Sender sender, Time about) {
  Packet packet{kind, sender, scenario_.link.header, now_, about};
  packet.millionths_gone = static_cast<std::int64_t>(packet.bytes) * kMillion;
  packet.is_lost = is_out_;
  depart(packet);
  packets_.push_back(packet);
}

void Network::let_bytes_leave(bool may_start_an_update) {
  // Not even an empty packet leaves in a gap of a trace.
  if (capacity_ == 0) return;
  for (Packet& packet : packets_) {
    if (packet.left || packet.is_replaced) continue;
    if (packet.kind == Kind::update && !packet.has_started() && !may_start_an_update) return;
    const std::int64_t rest =
        static_cast<std::int64_t>(packet.bytes) * kMillion - packet.millionths_gone;
    const std::int64_t part = capacity_ ? std::min(rest, *capacity_ - used_) : rest;
    packet.millionths_gone += part;
    used_ += part;
    if (is_out_ && (part > 0 || rest == 0)) packet.is_lost = true;
    if (part < rest) return;
    depart(packet);
  }
}

void Network::depart(Packet& packet) const {
  const Draws draws(scenario_.seed, Purpose::packet, packet.queued);
  const Id id = packet.sender ? *packet.sender + 1 : 0;
  const std::uint64_t count = 2 * static_cast<std::uint64_t>(packet.kind);
  if (!scenario_.link.burst) packet.is_lost = draws.uniform(id, count) < scenario_.threats.loss;
  packet.left = now_;
  packet.due = now_ + scenario_.threats.delay +
               draws.below(static_cast<Index>(scenario_.link.jitter + 1), id, count + 1);
}

std::vector<Packet> Network::arrivals(Kind kind) {
  std::vector<Packet> arrived;
  for (Packet& packet : packets_) {
    if (packet.kind != kind || !packet.left || packet.due > now_) continue;
    if (packet.is_lost || packet.has_arrived) continue;
    packet.has_arrived = true;
    arrived.push_back(packet);
  }
  std::ranges::stable_sort(arrived, {}, &Packet::queued);
  return arrived;
}

std::uint64_t Network::bytes_gone(Kind kind) const {
  std::uint64_t sum = 0;
  for (const Packet& packet : packets_) {
    if (packet.kind == kind) sum += packet.millionths_gone / kMillion;
  }
  return sum;
}

}  // namespace dronetwin::plain
