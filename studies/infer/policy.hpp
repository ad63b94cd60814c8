#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

namespace dronetwin {

/// Dense layers with tanh between them. For each, its matrix by columns and then its bias.
struct Network {
  std::vector<int> sizes;
  std::vector<double> weights{};

  std::size_t weight_count() const;
  bool operator==(const Network&) const = default;
};

/// What the agent can do to each unknown, in units of its smallest step.
inline constexpr std::array<int, 5> kMoves{10, 1, 0, -1, -10};
using MoveMask = std::array<bool, kMoves.size()>;
using MoveChances = std::array<double, kMoves.size()>;

/// The inputs for each unknown: its place in its range, and how far it is from the best so far, on
/// a coarse and on a fine scale.
inline constexpr int kViews = 3;

/// The actor scores each move of each unknown. The critic also sees how much of the episode is
/// left.
struct Policy {
  Network actor;
  Network critic;

  std::size_t unknowns() const { return actor.sizes.back() / kMoves.size(); }
  bool operator==(const Policy&) const = default;
};

/// With the right sizes, and no weights yet.
Policy policy_shape(std::size_t unknowns);
/// At first, every move is about as likely.
Policy random_policy(std::size_t unknowns, const std::function<double()>& uniform);
/// It prefers the same moves, less strongly. A trained policy has learned to rest where it is, and
/// must explore again on a new problem.
Policy less_certain(Policy policy);

/// The settings of the paper's Table 1, which has no regularisation, and then ours.
struct PpoSettings {
  int multi_step = 10;  ///< updates for each batch
  int batch_size = 10;  ///< episodes
  double clipping = 0.2;
  double discount = 1;
  double exploration = 0.01;
  double subsampling = 0.33;
  double learning_rate = 1e-3;
  int episode_steps = 30;
  double gae_lambda = 0.9;
  double step_scale = 1;  ///< shrinks the moves
};

/// One step of an episode, as an update needs it.
struct Experience {
  std::vector<double> state;  ///< scaled, and then the share of the episode that is left
  std::vector<MoveMask> allowed{};
  std::vector<std::size_t> moves{};
  double log_chance = 0;  ///< of those moves, when they were made
  double advantage = 0;
  double value_target = 0;
};

/// A softmax over the allowed moves, mixed with `exploration` of an even choice among them.
MoveChances move_chances(const double* scores, const MoveMask& allowed, double exploration);

struct Loss {
  double value = 0;
  std::vector<double> gradient;
};

/// PPO's clipped objective, negated.
Loss actor_loss(const Network& actor, std::span<const Experience* const> batch,
                const PpoSettings& settings);
Loss critic_loss(const Network& critic, std::span<const Experience* const> batch);

}  // namespace dronetwin
