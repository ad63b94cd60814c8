#include "studies/infer/ppo.hpp"

#include <algorithm>
#include <cmath>

#include "studies/estimate.hpp"
#include "studies/infer/network.hpp"

namespace dronetwin {
namespace {

class Trainer {
 public:
  Trainer(Objective& objective, Policy& policy, const PpoSettings& settings)
      : objective_(objective), policy_(policy), settings_(settings) {
    // The paper's 0.01 for its range of 24, and the same by powers of ten for others.
    for (const devs::Unknown& unknown : objective.unknowns) {
      units_.push_back(
          objective.whole
              ? 1
              : settings.step_scale *
                    std::pow(10, std::round(std::log10((unknown.high - unknown.low) / 24)) - 2));
    }
  }

  /// Gives by how much the episodes from random starts lessened the distance, on average.
  double train_on_a_batch() {
    std::vector<Episode> episodes = play();
    Estimate gains;
    for (std::size_t i = 0; i < episodes.size(); ++i) {
      if (starts_at_random(i))
        gains.add(episodes[i].distances.front() - episodes[i].distances.back());
    }
    if (value_scale_ == 0)
      value_scale_ = std::max(1e-9, 0.1 * episodes[0].distances[0] * settings_.episode_steps);
    std::vector<Experience*> experiences;
    for (Episode& episode : episodes) {
      estimate_advantages(episode);
      for (Experience& step : episode.steps) experiences.push_back(&step);
    }
    update(experiences);
    return gains.mean();
  }

 private:
  struct Episode {
    Candidate at;
    std::vector<double> distances{};  ///< at the start, and after each step
    std::vector<Experience> steps{};
    std::vector<double> values{};  ///< the critic's outputs
  };

  /// The others start at the best so far, and refine it.
  static bool starts_at_random(std::size_t episode) { return episode % 2 == 0; }

  Experience observe(const Episode& episode) const {
    Experience step;
    for (std::size_t i = 0; i < episode.at.size(); ++i) {
      const auto& [name, low, high] = objective_.unknowns[i];
      step.state.push_back(4 * (episode.at[i] - low) / (high - low) - 2);
      for (const double scale : {50, 3})
        step.state.push_back(std::tanh((episode.at[i] - objective_.best[i]) / (scale * units_[i])));
      MoveMask& allowed = step.allowed.emplace_back();
      for (std::size_t move = 0; move < kMoves.size(); ++move) {
        const double moved = episode.at[i] + kMoves[move] * units_[i];
        allowed[move] = kMoves[move] == 0 || (moved >= low && moved <= high);
      }
    }
    step.state.push_back(1 - static_cast<double>(episode.steps.size()) / settings_.episode_steps);
    return step;
  }

  void act(const double* scores, Episode& episode) {
    Experience& step = episode.steps.back();
    for (std::size_t i = 0; i < episode.at.size(); ++i) {
      const MoveChances chances =
          move_chances(scores + i * kMoves.size(), step.allowed[i], settings_.exploration);
      std::size_t move = kMoves.size() / 2;  // stay, should rounding leave the draw unspent
      double rest = objective_.uniform();
      for (std::size_t next = 0; next < kMoves.size() && rest >= 0; ++next) {
        rest -= chances[next];
        if (rest < 0) move = next;
      }
      step.moves.push_back(move);
      step.log_chance += std::log(chances[move]);
      episode.at[i] += kMoves[move] * units_[i];
    }
    episode.distances.push_back(objective_(episode.at));
  }

  /// All episodes step together, so that the networks see them as one batch.
  std::vector<Episode> play() {
    std::vector<Episode> episodes;
    while (std::ssize(episodes) < settings_.batch_size) {
      Episode& episode = episodes.emplace_back(Episode{
          starts_at_random(episodes.size()) ? objective_.random_candidate() : objective_.best});
      episode.distances.push_back(objective_(episode.at));
    }
    Eigen::MatrixXd states(policy_.critic.sizes.front(), episodes.size());
    for (int step = 0; step < settings_.episode_steps; ++step) {
      for (Eigen::Index i = 0; i < states.cols(); ++i) {
        states.col(i) = Eigen::Map<const Eigen::VectorXd>(
            episodes[i].steps.emplace_back(observe(episodes[i])).state.data(), states.rows());
      }
      const ForwardPass actor(policy_.actor, states.topRows(states.rows() - 1));
      const ForwardPass critic(policy_.critic, states);
      for (Eigen::Index i = 0; i < states.cols(); ++i) {
        episodes[i].values.push_back(critic.outputs()(0, i));
        act(&actor.outputs()(0, i), episodes[i]);
      }
    }
    return episodes;
  }

  /// Generalised advantage estimation. A state's value is the return of standing still there, which
  /// is known, plus what the critic expects moving to add.
  void estimate_advantages(Episode& episode) const {
    double steps_left = 0;  // discounted
    double next_value = 0;
    double advantage = 0;
    for (std::size_t t = episode.steps.size(); t-- > 0;) {
      steps_left = 1 + settings_.discount * steps_left;
      const double value = -steps_left * episode.distances[t] + value_scale_ * episode.values[t];
      const double reward = -episode.distances[t + 1];
      advantage =
          reward + settings_.discount * (next_value + settings_.gae_lambda * advantage) - value;
      episode.steps[t].advantage = advantage;
      episode.steps[t].value_target = episode.values[t] + advantage / value_scale_;
      next_value = value;
    }
  }

  void update(std::vector<Experience*> experiences) {
    Estimate advantages;
    for (const Experience* step : experiences) advantages.add(step->advantage);
    for (Experience* step : experiences)
      step->advantage =
          (step->advantage - advantages.mean()) / (advantages.standard_deviation() + 1e-12);
    const auto count = static_cast<std::size_t>(
        std::ceil(settings_.subsampling * static_cast<double>(experiences.size())));
    for (int pass = 0; pass < settings_.multi_step; ++pass) {
      for (std::size_t i = 0; i < count; ++i) {
        std::swap(
            experiences[i],
            experiences[i + static_cast<std::size_t>(objective_.uniform() *
                                                     static_cast<double>(experiences.size() - i))]);
      }
      const std::span<const Experience* const> sample(experiences.data(), count);
      actor_optimiser_.descend(policy_.actor.weights,
                               actor_loss(policy_.actor, sample, settings_).gradient,
                               settings_.learning_rate);
      critic_optimiser_.descend(policy_.critic.weights,
                                critic_loss(policy_.critic, sample).gradient,
                                settings_.learning_rate);
    }
  }

  Objective& objective_;
  Policy& policy_;
  const PpoSettings& settings_;
  std::vector<double> units_;
  double value_scale_ = 0;
  Adam actor_optimiser_;
  Adam critic_optimiser_;
};

}  // namespace

std::vector<Vec2> minimise_by_ppo(Objective& objective, Policy& policy, const PpoSettings& settings,
                                  std::uint64_t budget) {
  constexpr int kPatience = 150;
  Trainer trainer(objective, policy, settings);
  std::vector<Vec2> gains;
  for (int fruitless = 0;
       fruitless < kPatience && objective.evaluations < budget && objective.least > 0;
       ++fruitless) {
    const double before = objective.least;
    const double gain = trainer.train_on_a_batch();
    gains.push_back({static_cast<double>(objective.evaluations), gain});
    if (objective.least < 0.99 * before) fruitless = 0;
  }
  return gains;
}

}  // namespace dronetwin
