#include "support/plain_twin.hpp"

#include <algorithm>
#include <map>

#include "sim/random.hpp"
#include "support/plain_judge.hpp"
#include "support/plain_link.hpp"
#include "support/plain_manager.hpp"
#include "support/plain_update.hpp"
#include "twin/worlds.hpp"

namespace dronetwin::plain {
namespace {

Seeds twin_seeds(const Scenario& scenario) {
  const auto seed = [&](bool is_its_own, Purpose purpose) {
    return is_its_own ? Draws(scenario.seed, purpose, 0).bits(0) : scenario.seed;
  };
  return {.walk = seed(scenario.threats.walk_noise, Purpose::twin_walk),
          .choices = seed(scenario.threats.agent_noise, Purpose::twin_choices)};
}

Simulation first_real(const Scenario& scenario) {
  return {scenario.scene,
          physical_model(scenario),
          {scenario.seed, scenario.seed},
          scenario.threats.heading_bias};
}

Simulation first_twin(const Scenario& scenario, const Simulation& real) {
  return report(real, {scenario.scene, scenario.scene.model, twin_seeds(scenario), 0}, scenario);
}

void load(Simulation told, const std::vector<Sender>& senders, UpdateStrategy strategy,
          Simulation& twin) {
  if (!senders.front()) return load_world(std::move(told), strategy, twin);
  for (const Sender drone : senders) load_drone(told, *drone, strategy, twin);
}

/// A world at every time so far.
using Past = std::map<Time, Simulation>;

/// A twin with its whole history, which it simulates again whenever it takes an update.
class Replica {
 public:
  Replica(const Scenario& scenario, const Past& real) : scenario_(scenario), real_(real) {
    history_.emplace(scenario.scene.time, first_twin(scenario, real.at(scenario.scene.time)));
  }

  const Simulation& at(Time time) const { return history_.at(time); }
  const Simulation& now() const { return history_.rbegin()->second; }
  void step() { simulate(now().time + 1); }

  /// Notes an update, which has no effect until `catch_up`.
  void take(Time time, Sender sender) {
    updates_[time].push_back(sender);
    wrong_from_ = std::min(time, wrong_from_.value_or(time));
  }
  void catch_up() {
    for (Time time = wrong_from_.value_or(now().time + 1); time <= now().time; ++time)
      simulate(time);
    wrong_from_.reset();
  }

  Time newest() const { return updates_.empty() ? scenario_.scene.time : updates_.rbegin()->first; }
  Time newest_from(Sender sender) const {
    Time found = scenario_.scene.time;
    for (const auto& [time, senders] : updates_) {
      if (std::ranges::count(senders, sender) > 0) found = time;
    }
    return found;
  }

 private:
  void simulate(Time time) {
    Simulation twin = history_.at(time - 1);
    twin.step();
    if (updates_.contains(time))
      load(report(real_.at(time), twin, scenario_), updates_.at(time), scenario_.manager.update,
           twin);
    history_.insert_or_assign(time, std::move(twin));
  }

  const Scenario& scenario_;
  const Past& real_;
  Past history_;
  std::map<Time, std::vector<Sender>> updates_;
  std::optional<Time> wrong_from_;
};

/// The central manager, or that of one drone.
struct Manager {
  Sender sender;
  Rules clock;
  Rules checkers;
  /// At the twin, the answer to the open request is overdue at this time.
  std::optional<Time> overdue_at{};
  bool is_requested = false;
  /// At the sender, the update of this time has not been acknowledged.
  std::optional<Time> open{};
};

std::vector<Manager> managers_of(const Scenario& scenario) {
  std::vector<Manager> managers;
  const auto add = [&](Sender sender) {
    managers.push_back({sender, Rules::of_the_clock(scenario.manager, sender),
                        Rules::that_read(scenario.manager, sender)});
  };
  if (scenario.manager.mode == ManagerMode::central)
    add(std::nullopt);
  else
    for (Index drone = 0; drone < scenario.scene.drones.size(); ++drone) add(drone);
  return managers;
}

/// The two sides and the network between them, by "One tick" in docs/link.md.
class Sides {
 public:
  Sides(const Scenario& scenario, Events& events)
      : scenario_(scenario),
        events_(events),
        past_{{scenario.scene.time, first_real(scenario)}},
        twin_(scenario, past_),
        copy_(scenario, past_),
        network_(scenario),
        managers_(managers_of(scenario)) {}

  const Simulation& real() const { return past_.rbegin()->second; }
  const Replica& twin() const { return twin_; }
  const Network& network() const { return network_; }

  void step() {
    Simulation next = real();
    next.step();
    past_.emplace(next.time, next);
    twin_.step();
    if (is_at(ManagerSite::sender)) copy_.step();
    network_.begin_tick(now());
  }

  /// Returns true if the tick adds to the number of updates.
  bool talk(Time tick) {
    if (is_at(ManagerSite::twin)) {
      std::uint64_t bytes = 0;
      for (const Manager& manager : managers_) bytes += manager.checkers.bytes_read(real());
      network_.queue(Kind::reading, std::nullopt, bytes);
    }
    network_.let_bytes_leave(false);
    receive();

    std::vector<Manager*> sending;
    for (Manager& manager : managers_) {
      if (must_send(manager, tick)) sending.push_back(&manager);
    }
    bool is_new = false;
    for (Manager* manager : sending) is_new = send(*manager) || is_new;
    copy_.catch_up();
    network_.let_bytes_leave(true);
    receive();
    return is_new;
  }

 private:
  Time now() const { return real().time; }
  /// Returns true if more than a clock decides, and does so at that site.
  bool is_at(ManagerSite site) const {
    return scenario_.manager.site == site && Rules::that_read(scenario_.manager, {}).any();
  }
  Manager& manager_of(const Packet& packet) { return managers_[packet.sender.value_or(0)]; }
  bool waits_at_the_twin(const Manager& manager) const {
    return manager.overdue_at && now() < *manager.overdue_at;
  }

  bool must_send(Manager& manager, Time tick) {
    manager.clock.measure(real(), real());
    const bool by_clock = manager.clock.ask(tick);
    if (by_clock && (manager.open || waits_at_the_twin(manager)))
      ++events_.clock_beside_an_open_update;
    if (is_at(ManagerSite::sender)) return sender_wants_one(manager, tick) || by_clock;
    if (!waits_at_the_twin(manager) && manager.checkers.ask(tick)) request(manager);
    return manager.is_requested || by_clock;
  }

  bool sender_wants_one(Manager& manager, Time tick) {
    manager.checkers.measure(sensed(real(), scenario_), copy_.now());
    if (!manager.open) return manager.checkers.ask(tick);
    const Packet& open = *std::ranges::find_if(network_.packets(), [&](const Packet& packet) {
      return packet.kind == Kind::update && packet.sender == manager.sender &&
             packet.queued == manager.open;
    });
    if (!open.has_started()) return true;
    if (!open.left || now() < *open.left + 2 * network_.longest_flight()) return false;
    if (tick % scenario_.manager.interval != 0) return false;
    ++events_.overdue_acknowledgements;
    return true;
  }

  void request(Manager& manager) {
    if (manager.overdue_at) ++events_.overdue_answers;
    manager.overdue_at = now() + 2 * network_.longest_flight() +
                         network_.ticks_for(last_update_.bytes + 2 * last_reading_.bytes);
    network_.send_back(Kind::request, manager.sender, twin_.newest_from(manager.sender));
    for (const Packet& packet : network_.arrivals(Kind::request)) take_request(packet);
  }

  bool send(Manager& manager) {
    manager.is_requested = false;
    manager.clock.start_afresh();
    if (is_at(ManagerSite::sender)) {
      manager.open = now();
      manager.checkers.start_afresh();
      copy_.take(now(), manager.sender);
    }
    return network_.queue(Kind::update, manager.sender,
                          bytes_sent(real(), scenario_.manager.update, manager.sender));
  }

  void receive() {
    for (const Packet& packet : network_.arrivals(Kind::update)) take_update(packet);
    twin_.catch_up();
    for (const Packet& packet : network_.arrivals(Kind::reading)) take_reading(packet);
    for (const Packet& packet : network_.arrivals(Kind::request)) take_request(packet);
    for (const Packet& packet : network_.arrivals(Kind::acknowledgement)) {
      std::optional<Time>& open = manager_of(packet).open;
      if (open > packet.about) ++events_.stale_acknowledgements;
      if (open == packet.about) open.reset();
    }
  }

  void take_update(const Packet& update) {
    last_update_ = update;
    if (is_at(ManagerSite::sender))
      network_.send_back(Kind::acknowledgement, update.sender, update.queued);
    if (update.queued < twin_.newest_from(update.sender)) {
      ++events_.stale_updates;
      return;
    }
    if (update.queued < now()) ++(update.sender ? events_.late_parts : events_.late_and_whole);
    if (update.queued < twin_.newest()) ++events_.parts_behind_a_newer_one;
    twin_.take(update.queued, update.sender);
    if (!is_at(ManagerSite::twin)) return;
    manager_of(update).overdue_at.reset();
    manager_of(update).checkers.start_afresh();
  }

  void take_reading(const Packet& reading) {
    if (reading.queued < last_reading_.queued) {
      ++events_.stale_readings;
      return;
    }
    last_reading_ = reading;
    const Simulation seen = sensed(past_.at(reading.queued), scenario_);
    for (Manager& manager : managers_) {
      if (waits_at_the_twin(manager) || reading.queued <= twin_.newest_from(manager.sender))
        ++events_.ignored_readings;
      else
        manager.checkers.measure(seen, twin_.at(reading.queued));
    }
  }

  void take_request(const Packet& request) {
    // Only the last update that was queued counts, so one that waits is replaced.
    const Packet* last = nullptr;
    for (const Packet& packet : network_.packets()) {
      if (packet.kind != Kind::update || packet.sender != request.sender) continue;
      if (last == nullptr || packet.queued > last->queued) last = &packet;
    }
    if (last != nullptr && last->has_started() && last->queued > request.about &&
        (!last->left || *last->left + network_.longest_flight() > request.queued))
      ++events_.ignored_requests;
    else
      manager_of(request).is_requested = true;
  }

  const Scenario& scenario_;
  Events& events_;
  Past past_;
  Replica twin_;
  Replica copy_;  ///< Only a manager at the sender uses it.
  Network network_;
  std::vector<Manager> managers_;
  // These are the last that reached the twin.
  Packet last_update_;
  Packet last_reading_;
};

void count_packets(const Network& network, Metrics& metrics, Events& events) {
  metrics.bytes_compared = network.bytes_gone(Kind::reading) + network.bytes_gone(Kind::request);
  metrics.bytes_sent = network.bytes_gone(Kind::update) + network.bytes_gone(Kind::acknowledgement);
  double arrived = 0;
  double ticks_taken = 0;
  for (const Packet& packet : network.packets()) {
    const auto count = [&](Kind kind, bool happened, int& counter) {
      if (packet.kind == kind && happened) ++counter;
    };
    count(Kind::update, packet.is_lost, events.lost_updates);
    count(Kind::request, packet.is_lost, events.lost_requests);
    count(Kind::acknowledgement, packet.is_lost, events.lost_acknowledgements);
    count(Kind::update, packet.is_replaced, events.replaced_updates);
    count(Kind::reading, packet.is_replaced, events.replaced_readings);
    count(Kind::update, packet.has_started() && !packet.left, events.half_sent_at_the_end);
    if (packet.kind != Kind::update || !packet.has_arrived) continue;
    ++arrived;
    ticks_taken += static_cast<double>(packet.due - packet.queued);
  }
  if (arrived > 0) metrics.latency = ticks_taken / arrived;
}

}  // namespace

Metrics run(const Scenario& scenario) {
  Events ignored;
  return run(scenario, ignored);
}

Metrics run(const Scenario& scenario, Events& events) {
  Sides sides(scenario, events);
  Judge judge(scenario, sides.real());
  for (Time tick = 1; tick <= scenario.steps; ++tick) {
    sides.step();
    judge.add_forecast(sides.real(), sides.twin().now());
    if (sides.talk(tick)) ++judge.metrics.updates;
    judge.add(sides.real(), sides.twin().now(), sides.twin().newest());
  }
  count_packets(sides.network(), judge.metrics, events);
  return judge.result();
}

Metrics run_without_a_link(const Scenario& scenario) {
  Simulation real = first_real(scenario);
  Simulation twin = first_twin(scenario, real);
  std::vector<Manager> managers = managers_of(scenario);
  Judge judge(scenario, real);
  Time newest = real.time;
  const UpdateStrategy strategy = scenario.manager.update;
  for (Time tick = 1; tick <= scenario.steps; ++tick) {
    real.step();
    twin.step();
    judge.add_forecast(real, twin);
    std::vector<Sender> senders;
    for (Manager& manager : managers) {
      judge.metrics.bytes_compared += manager.checkers.bytes_read(real);
      manager.clock.measure(real, twin);
      manager.checkers.measure(real, twin);
      if (!manager.clock.ask(tick) && !manager.checkers.ask(tick)) continue;
      manager.clock.start_afresh();
      manager.checkers.start_afresh();
      senders.push_back(manager.sender);
      judge.metrics.bytes_sent += bytes_sent(real, strategy, manager.sender);
    }
    if (!senders.empty()) {
      load(report(real, twin, scenario), senders, strategy, twin);
      newest = real.time;
      ++judge.metrics.updates;
      judge.metrics.latency = 0;
    }
    judge.add(real, twin, newest);
  }
  return judge.result();
}

}  // namespace dronetwin::plain
