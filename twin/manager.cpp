#include "twin/manager.hpp"

#include "twin/choosing.hpp"

namespace dronetwin {

namespace {

double whole_distance(const Checker& checker, const Sight& sight, const Comparison& now) {
  if (sight.measured_by != &checker) {
    sight.distance = checker.distance(now);
    sight.measured_by = checker.recall == Recall::nothing ? &checker : nullptr;
  }
  return sight.distance;
}

}  // namespace

Manager::Manager(const ManagerSettings& settings, const State& first)
    : drones_(static_cast<Index>(first.actions.size())), full_(full_coverage(first)) {
  reconfigure(settings, {});
}

void Manager::measure(const Sight& sight, RulesThatNeed rules, std::span<const Turn> turns) {
  for (std::size_t rule = 0; rule < watches_.size(); ++rule) {
    if (rules.has(watches_[rule].needs))
      measure_by(watches_[rule], sight, turns, measurements_[rule]);
  }
}

inline void Manager::measure_by(Watch& watch, const Sight& sight, std::span<const Turn> turns,
                                RuleDistance& largest) const {
  const Checker& checker = *watch.checker;
  if (checker.chooses_records()) {
    // One that needs no copy of the twin may have none.
    const bool has_copy = checker.needs != Needs::system;
    const Choice now{sight.world, *sight.offer, has_copy ? sight.digital : sight.offer->told,
                     has_copy ? sight.members : std::span<const State>(),
                     watch.places.front().memory.of_checker()};
    largest.distance = largest.sum = watch.places.front().sum =
        score_records(checker, now, watch.scores);
    return;
  }
  const bool is_local = settings_.is_per_drone() && checker.drone_distance;
  largest.distance = largest.sum = 0;
  Index place = 0;
  for (Measured& measured : watch.places) {
    if (turns.empty() || turns[place] != Turn::waits) {
      const Comparison now{sight.world,
                           sight.physical,
                           sight.digital,
                           sight.forecast,
                           ++measured.steps_since_update,
                           measured.memory.of_checker()};
      const double distance =
          is_local ? checker.drone_distance(now, place) : whole_distance(checker, sight, now);
      measured.sum = measured.memory.add(distance, settings_.window);
      largest.distance = std::max(largest.distance, distance);
      largest.sum = std::max(largest.sum, measured.sum);
    }
    ++place;
  }
}

void Manager::decide(Time tick, const Outlook& outlook, const Offer* offer,
                     std::span<const Turn> turns) {
  const bool deciding = settings_.interval == 1 || tick % settings_.interval == 0;
  for (std::size_t rule = 0; rule < watches_.size(); ++rule)
    measurements_[rule].threshold = watches_[rule].threshold;
  if (settings_.is_per_drone()) return decide_for_each_drone(deciding, turns);
  const Turn turn = turns.empty() ? Turn::free : turns.front();
  due_.reset(Scope::nothing);
  Wish wish;
  if (tuner_) {
    wish = wish_by_target(outlook, offer, turn, deciding);
  } else if (deciding) {
    for (const Watch& watch : watches_) wish |= wish_of(watch, watch.threshold, offer, turn);
  }
  wishes_.front() = wish;
}

void Manager::decide_for_each_drone(bool deciding, std::span<const Turn> turns) {
  // Which drones ask is hard to predict, so this loop does not branch on it.
  due_.drones.resize(drones_);
  std::size_t count = 0;
  for (Index drone = 0; drone < drones_; ++drone) {
    Wish wish;
    for (const Watch& watch : std::span(watches_).first(deciding ? watches_.size() : 0))
      wish |= Wish(watch.needs == Needs::clock, watch.places[drone].sum > watch.threshold,
                   turns.empty() ? Turn::free : turns[drone]);
    due_.drones[count] = drone;
    count += static_cast<std::size_t>((wishes_[drone] = wish).any());
  }
  due_.drones.resize(count);
  due_.scope = count > 0 ? Scope::own : Scope::nothing;
}

inline Wish Manager::wish_of(const Watch& watch, double threshold, const Offer* offer, Turn turn) {
  const bool never_waits = watch.needs <= Needs::system;
  if (turn == Turn::waits && !never_waits) return {};
  const bool chooses = watch.checker->chooses_records();
  const bool exceeds = chooses
                           ? choose_records(*watch.checker, watch.scores, *offer, threshold, due_)
                           : watch.places.front().sum > threshold;
  const Wish wish(never_waits, exceeds, turn);
  if (exceeds && !chooses) due_.reset(Scope::whole);
  // An update that is owed has at least the records of the one that went unanswered.
  if (wish.any() && !due_.any()) due_.scope = chooses_records_ ? Scope::chosen : Scope::whole;
  return wish;
}

Wish Manager::wish_by_target(const Outlook& outlook, const Offer* offer, Turn turn, bool deciding) {
  Tuner& tuner = tuner_.value();
  const Watch& watch = watches_.front();
  tuner.adjust(watch.places.front().sum, outlook.before);
  measurements_.front().threshold = tuner.threshold();
  const bool never_waits = watch.needs <= Needs::system;
  if (!deciding || (turn == Turn::waits && !never_waits)) return {};
  wish_of(watch, tuner.threshold(), offer, turn);
  const bool is_due = tuner.decide(due_, outlook);
  if (tuner.target().kind == Target::Kind::deviation) {
    if (is_due) due_.reset(Scope::whole);
  } else if (!is_due) {
    due_.reset(Scope::nothing);
  }
  return {never_waits, due_.any(), Turn::free};
}

void Manager::restart_after(const Records& sent, RulesThatNeed rules) {
  if (sent.scope != Scope::chosen) restart(sent.drones_among(places()), rules);
}

void Manager::note_sent(const State& told, const Records& records) {
  for (Watch& watch : watches_) {
    if (!watch.checker->chooses_records()) continue;
    RuleMemory& memory = watch.places.front().memory;
    memory.restart(*watch.checker);
    if (watch.checker->note_sent != nullptr)
      watch.checker->note_sent(told, records, memory.of_checker());
  }
}

void Manager::restart(std::span<const Index> places, RulesThatNeed rules) {
  for (Watch& watch : watches_) {
    if (!rules.has(watch.needs)) continue;
    for (const Index place : places) {
      Measured& measured = watch.places[place];
      measured.memory.restart(*watch.checker);
      measured.steps_since_update = 0;
      measured.sum = 0;
    }
  }
}

void Manager::reconfigure(const ManagerSettings& settings, const Spending& now) {
  const bool same_distances =
      !watches_.empty() && settings.mode == settings_.mode &&
      std::ranges::equal(settings.rules, settings_.rules, {}, &Rule::checker, &Rule::checker);
  const std::optional<Target> target = settings.target();
  const Rule& rule = settings.rules.front();
  const bool has_new_threshold = !same_distances || rule.limit() != settings_.rules.front().limit();
  const double first_threshold = has_new_threshold ? rule.limit() : threshold(0);
  const bool has_new_target = target && (!tuner_ || tuner_->target() != *target);
  if (!target) tuner_.reset();
  if (has_new_target) tuner_.emplace(*target, full_, now);
  if (tuner_ && (has_new_target || has_new_threshold)) tuner_->start_from(first_threshold);
  settings_ = settings;
  chooses_records_ = settings.chooses_records();
  reads_over_the_link_ = settings.reads_over_the_link();
  if (!same_distances) start_watches();
  for (std::size_t i = 0; i < watches_.size(); ++i) {
    watches_[i].needs = settings.rules[i].needs();
    watches_[i].threshold = settings.rules[i].limit();
  }
}

void Manager::start_watches() {
  std::vector<Measured> places(settings_.is_per_drone() ? drones_ : 1);
  // The time since the last update goes on under another checker.
  for (std::size_t i = 0; !watches_.empty() && i < std::min(places.size(), wishes_.size()); ++i)
    places[i].steps_since_update = watches_.front().places[i].steps_since_update;
  watches_.clear();
  for (const Rule& rule : settings_.rules) watches_.push_back({rule.checker, places});
  wishes_.assign(places.size(), {});
  measurements_.resize(watches_.size());
  due_ = {};
}

}  // namespace dronetwin
