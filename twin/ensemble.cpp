#include "twin/ensemble.hpp"

#include <algorithm>
#include <tuple>

#include "sim/presence.hpp"
#include "sim/random.hpp"
#include "sim/step.hpp"
#include "twin/loading.hpp"

namespace dronetwin {

Member Ensemble::member_at(const World& world, std::size_t place) const {
  return {Draws(world.seeds.choices, Purpose::member, 0).bits(static_cast<Id>(place)),
          static_cast<double>(place + 1) / static_cast<double>(members_.size() + 1)};
}

void Ensemble::correct(const Arrival& arrival, const State& first) {
  // A checker leaves out an object because the first member has it about right. That ends a
  // member's guess at how it has turned, which would otherwise grow without a limit.
  const bool follows_the_first = first.roster.open && arrival.records.scope == Scope::chosen;
  const std::vector<PresentObject> known =
      first.roster.open ? present_objects(first) : std::vector<PresentObject>();
  for (State& member : members_) {
    if (follows_the_first) change_present_objects(known, member);
    load_records(arrival.told, arrival.format, arrival.records, first, member);
    if (member.roster.keys == first.roster.keys) continue;
    // Its guesses at who has come and gone were for the time until this update.
    std::vector<PresentObject> objects = known;
    for (PresentObject& object : objects) {
      if (const Index own = member.roster.place(object.key); own != kNoIndex)
        object = {object.key, member.objects[own], member.velocities[own]};
    }
    change_present_objects(objects, member);
    if (arrival.records.is_of_the_fleet()) member.sightings.covered = first.sightings.covered;
  }
}

void Ensemble::scatter(const World& world, const Learner& learner, const News& news) {
  for (std::size_t place = 0; place < members_.size(); ++place)
    learner.scatter(world, member_at(world, place), news, members_[place]);
}

void Ensemble::step(const World& world, const Learner* learner) {
  for (std::size_t place = 0; place < members_.size(); ++place) {
    const Member member = member_at(world, place);
    if (learner != nullptr) learner->disturb(world, member, members_[place]);
    dronetwin::step(world, members_[place],
                    {member.rank < trust_.walk() ? world.seeds.walk : member.seed,
                     member.rank < trust_.choices() ? world.seeds.choices : member.seed});
  }
}

Forecast Ensemble::forecast(const State& first) const {
  Forecast forecast(first);
  thread_local std::vector<std::pair<Coverage, double>>
      sorted;  // kept, so that a tick need not allocate
  sorted.assign(1, {forecast.median, forecast.utility});
  for (const State& member : members_) sorted.emplace_back(coverage(member), utility(member));
  std::ranges::sort(sorted, {}, &std::pair<Coverage, double>::first);
  const std::size_t count = sorted.size();
  // Of two in the middle, the one on the side of the first member.
  const std::size_t middle =
      forecast.median >= sorted[count / 2].first ? count / 2 : (count - 1) / 2;
  std::tie(forecast.median, forecast.utility) = sorted[middle];
  forecast.low = sorted[count / 20].second;
  forecast.high = sorted[count - 1 - count / 20].second;
  for (const auto& member : sorted) forecast.spread += coverage_gap(member.first, forecast.median);
  forecast.members = static_cast<Time>(count);
  return forecast;
}

}  // namespace dronetwin
