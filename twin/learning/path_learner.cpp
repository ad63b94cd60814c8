#include <algorithm>
#include <utility>

#include "learning/path_learner.hpp"

namespace dronetwin {
namespace {

std::complex<double> as_complex(Vec2 v) { return {v.x, v.y}; }

}  // namespace

void PathLearner::learn(const World& world, const News& news, State& state) {
  const std::span<const Word> objects = news.objects;
  // An update of some of the objects counts as that share of a whole one.
  const double share =
      state.roster.count == 0 ? 1 : static_cast<double>(count_bits(objects)) / state.roster.count;
  forget_a_little();
  count_comings_and_goings(world, state, share);
  std::vector<Path> paths;
  paths.reserve(state.roster.count);
  for (Index place = 0; place < state.roster.count; ++place) {
    const Index key = state.roster.key(place);
    const auto last = std::ranges::lower_bound(paths_, key, {}, &Path::key);
    const bool known = last != paths_.end() && last->key == key;
    if (!has_bit(objects, place)) {
      if (known) paths.push_back(*last);
      continue;
    }
    const Complex move = as_complex(state.velocities[place]);
    Path& path = paths.emplace_back(Path{
        key, state.time, state.objects[place], move, move, {}, 0, news.was_sensed(state, place)});
    if (!path.seen) path.doubt = variance_of_guesses();
    if (known && last->time < state.time) follow(*last, path);
  }
  paths_ = std::move(paths);

  const auto [of_move, of_before] = factors();
  for (Path& path : paths_) {
    const Index place = state.roster.place(path.key);
    if (!has_bit(objects, place)) continue;
    const Complex expected = of_move * path.move + of_before * path.before;
    path.velocity = {expected.real(), expected.imag()};
    state.objects.set(place, world.clamped(path.position));
    state.velocities.set(place, path.velocity);
  }
}

void PathLearner::count_comings_and_goings(const World& world, const State& update, double share) {
  const Time steps = update.time - std::exchange(last_update_, update.time).value_or(update.time);
  if (steps <= 0) return;
  habits_.add_steps(steps, paths_.size(), share);
  for (const Path& path : paths_) {
    const Vec2 expected =
        path.position + path.velocity * static_cast<double>(update.time - path.time);
    if (update.roster.place(path.key) == kNoIndex && is_inside(expected, world.size))
      habits_.add_departure();
  }
  for (PresentObject object : present_objects(update)) {
    if (std::ranges::binary_search(paths_, object.key, {}, &Path::key)) continue;
    // It came about halfway between the updates.
    object.position = object.position - object.velocity * (0.5 * static_cast<double>(steps - 1));
    habits_.add_arrival(object);
  }
}

void PathLearner::forget_a_little() {
  constexpr double kKept = 0.98;
  for (std::size_t i = 0; i < 2; ++i) {
    targets_[i] *= kKept;
    for (Complex& product : products_[i]) product *= kKept;
  }
  for (Running* running : {&drift_, &unseen_excess_, &unseen_miss_})
    *running = {running->sum * kKept, running->weight * kKept};
}

// Where unseen objects miss by far more than seen ones, their updates are guesses.
double PathLearner::variance_of_guesses() const {
  return unseen_miss_.weight > 8 && unseen_excess_.mean() > 0.8 * unseen_miss_.mean()
             ? unseen_excess_.mean()
             : 0;
}

void PathLearner::follow(const Path& last, Path& now) {
  const auto steps = static_cast<double>(now.time - last.time);
  const Vec2 expected = last.position + last.velocity * steps;
  const double miss = squared_length(now.position - expected);
  const double doubt = last.doubt + drift_.mean() * steps * steps;
  if (now.seen && last.seen) drift_ = {drift_.sum + miss, drift_.weight + steps * steps};
  now.doubt = 0;
  if (!now.seen && last.seen) {
    unseen_excess_ = {unseen_excess_.sum + miss - doubt, unseen_excess_.weight + 1};
    unseen_miss_ = {unseen_miss_.sum + miss, unseen_miss_.weight + 1};
  }
  if (const double guess = variance_of_guesses(); !now.seen && guess > 0) {
    now.position = expected + (now.position - expected) * (doubt / (doubt + guess));
    now.doubt = doubt * guess / (doubt + guess);
  }
  if (now.doubt > 0 || last.doubt > 0) return;

  now.before = as_complex(now.position - last.position) / steps;
  habits_.add_turn((now.position - expected) * (1 / steps));
  const std::array inputs{last.move, last.before};
  for (std::size_t i = 0; i < 2; ++i) {
    targets_[i] += std::conj(inputs[i]) * now.before;
    for (std::size_t j = 0; j < 2; ++j) products_[i][j] += std::conj(inputs[i]) * inputs[j];
  }
}

// Least squares, drawn a little towards taking the reported move as it is.
std::array<PathLearner::Complex, 2> PathLearner::factors() const {
  const double pull = 0.01 * (products_[0][0].real() + products_[1][1].real());
  const double a = products_[0][0].real() + pull;
  const double d = products_[1][1].real() + pull;
  const Complex b = products_[0][1];
  const double determinant = a * d - std::norm(b);
  if (!(determinant > 0)) return {1, 0};
  const Complex first = targets_[0] + pull;
  return {(d * first - b * targets_[1]) / determinant,
          (a * targets_[1] - std::conj(b) * first) / determinant};
}

}  // namespace dronetwin
