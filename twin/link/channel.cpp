#include "link/channel.hpp"

#include <algorithm>
#include <cmath>

#include "sim/random.hpp"

namespace dronetwin {

namespace {

/// The chain of outages starts afresh at multiples of this time, which bounds the look back.
constexpr Time kChainLength = Time{1} << 24;

std::optional<double> mean_rate_of(const LinkSettings& settings) {
  if (!settings.trace) return settings.rate;
  const double recorded = settings.trace->bytes_per_second() * settings.tick;
  return std::min(recorded, settings.rate.value_or(recorded));
}

}  // namespace

Channel::Channel(LinkSettings settings, double loss, Time delay, std::uint64_t seed)
    : settings_(std::move(settings)),
      loss_(loss),
      delay_(delay),
      seed_(seed),
      mean_rate_(mean_rate_of(settings_)) {}

// This is the two-state chain of Gilbert and Elliott.
bool Channel::is_out(Time time, bool was_out) const {
  if (!has_outages()) return false;
  const double draw = Draws(seed_, Purpose::outage, time).uniform(0);
  if (loss_ == 1 || time % kChainLength == 0) return draw < loss_;
  const double recovery = 1 / settings_.burst.value();
  return draw < (was_out ? 1 - recovery : recovery * loss_ / (1 - loss_));
}

LinkState Channel::at(Time time) const {
  // It goes back to a tick whose state does not depend on the one before.
  Time first = time;
  while (is_out(first, false) != is_out(first, true)) --first;
  bool out = false;
  for (; first <= time; ++first) out = is_out(first, out);
  return {time, out, capacity(time)};
}

LinkState Channel::after(const LinkState& before) const {
  const Time time = before.time + 1;
  return {time, is_out(time, before.is_out), capacity(time)};
}

Microbytes Channel::capacity(Time time) const {
  const Microbytes by_rate =
      settings_.rate ? std::llround(*settings_.rate * kMicrobytesPerByte) : kNoLimit;
  if (!settings_.trace) return by_rate;
  const std::int64_t length = std::llround(settings_.tick * 1e6);
  const auto period = static_cast<std::uint64_t>(settings_.trace->period_in_microseconds());
  const std::uint64_t offset =
      1000 * (Draws(seed_, Purpose::trace_start, 0).bits(0) % (period / 1000));
  const auto first =
      static_cast<std::int64_t>((static_cast<__uint128_t>(time) * length + offset) % period);
  constexpr Microbytes kPerChance = CapacityTrace::kBytes * kMicrobytesPerByte;
  return std::min(
      by_rate,
      std::min(settings_.trace->chances(first, length), kNoLimit / kPerChance) * kPerChance);
}

void Channel::launch(Packet& packet, Time now) const {
  packet.left = now;
  packet.arrives = now + delay_;
  const bool may_be_lost = loss_ > 0 && !settings_.burst;
  if (!may_be_lost && settings_.jitter == 0) return;
  const Draws draws(seed_, Purpose::packet, packet.queued);
  const std::uint64_t first = 2 * static_cast<std::uint64_t>(packet.kind);
  if (may_be_lost && draws.uniform(packet.stream, first) < loss_) packet.is_lost = true;
  packet.arrives += draws.below(static_cast<Index>(settings_.jitter + 1), packet.stream, first + 1);
}

}  // namespace dronetwin
