#include "twin/choosing.hpp"

namespace dronetwin {

double score_records(const Checker& checker, const Choice& now, RecordScores& scores) {
  const Offer& offer = now.offer;
  scores.drones.assign(now.world.drone_count(), 0);
  scores.objects.assign(offer.told.roster.count, 0);
  scores.departures.clear();
  checker.score(now, scores);
  for (Index place = 0; offer.seen_only && place < scores.objects.size(); ++place) {
    if (!offer.has_record(place)) scores.objects[place] = 0;
  }
  double largest = 0;
  const auto note = [&](double score) {
    largest = std::max(largest, score < kOverdue ? score : 0);
  };
  std::ranges::for_each(scores.drones, note);
  std::ranges::for_each(scores.objects, note);
  for (const auto& departure : scores.departures) note(departure.second);
  return largest;
}

bool choose_records(const Checker& checker, const RecordScores& scores, const Offer& offer,
                    double threshold, Records& due) {
  thread_local Records chosen;  // kept, so that a tick need not allocate
  chosen.reset(Scope::chosen);
  double surplus = -threshold * offer.sizes.packet;
  const auto consider = [&](double score, double bytes, Index key, std::vector<Index>& list) {
    if (!(score > threshold)) return;
    list.push_back(key);
    surplus += (score - threshold) * bytes;
  };
  for (Index drone = 0; drone < scores.drones.size(); ++drone)
    consider(scores.drones[drone], offer.sizes.drones[drone], drone, chosen.drones);
  for (Index place = 0; place < scores.objects.size(); ++place)
    consider(scores.objects[place], offer.sizes.objects[place], offer.told.roster.key(place),
             chosen.objects);
  for (const auto& [key, score] : scores.departures)
    consider(score, offer.sizes.departure, key, chosen.objects);
  if (chosen.drones.empty() && chosen.objects.empty()) return false;
  if (checker.scores_by_byte && surplus <= 0) return false;
  if (!scores.departures.empty()) std::ranges::sort(chosen.objects);
  due.add(chosen);
  return true;
}

}  // namespace dronetwin
