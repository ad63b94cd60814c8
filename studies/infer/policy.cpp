#include "studies/infer/policy.hpp"

#include <algorithm>
#include <cmath>

#include "studies/infer/network.hpp"

namespace dronetwin {
namespace {

ForwardPass pass_through(const Network& network, std::span<const Experience* const> batch) {
  Eigen::MatrixXd inputs(network.sizes.front(), batch.size());
  for (Eigen::Index i = 0; i < inputs.cols(); ++i)
    inputs.col(i) = Eigen::Map<const Eigen::VectorXd>(batch[i]->state.data(), inputs.rows());
  return {network, std::move(inputs)};
}

}  // namespace

std::size_t Network::weight_count() const {
  std::size_t count = 0;
  for (std::size_t layer = 1; layer < sizes.size(); ++layer)
    count += sizes[layer] * (sizes[layer - 1] + 1);
  return count;
}

Policy policy_shape(std::size_t unknowns) {
  constexpr int kHidden = 32;
  const auto count = static_cast<int>(unknowns);
  return {{{kViews * count, kHidden, kHidden, count * static_cast<int>(kMoves.size())}},
          {{kViews * count + 1, kHidden, kHidden, 1}}};
}

Policy random_policy(std::size_t unknowns, const std::function<double()>& uniform) {
  Policy policy = policy_shape(unknowns);
  for (Network* network : {&policy.actor, &policy.critic}) {
    const std::vector<int>& sizes = network->sizes;
    for (std::size_t layer = 1; layer < sizes.size(); ++layer) {
      const double bound =
          std::sqrt(3.0 / sizes[layer - 1]) * (layer + 1 < sizes.size() ? 1 : 0.01);
      for (int i = 0; i < sizes[layer] * (sizes[layer - 1] + 1); ++i)
        network->weights.push_back(bound * (2 * uniform() - 1));
    }
  }
  return policy;
}

Policy less_certain(Policy policy) {
  const std::vector<int>& sizes = policy.actor.sizes;
  for (double& weight :
       std::span(policy.actor.weights).last(sizes.back() * (sizes[sizes.size() - 2] + 1)))
    weight *= 0.2;
  return policy;
}

MoveChances move_chances(const double* scores, const MoveMask& allowed, double exploration) {
  double highest = -INFINITY;
  for (std::size_t move = 0; move < kMoves.size(); ++move)
    highest = allowed[move] ? std::max(highest, scores[move]) : highest;
  MoveChances chances{};
  double sum = 0;
  for (std::size_t move = 0; move < kMoves.size(); ++move)
    sum += chances[move] = allowed[move] ? std::exp(scores[move] - highest) : 0;
  const double even = exploration / static_cast<double>(std::ranges::count(allowed, true));
  for (std::size_t move = 0; move < kMoves.size(); ++move)
    chances[move] = allowed[move] ? (1 - exploration) * chances[move] / sum + even : 0;
  return chances;
}

Loss actor_loss(const Network& actor, std::span<const Experience* const> batch,
                const PpoSettings& settings) {
  const ForwardPass pass = pass_through(actor, batch);
  const auto count = static_cast<double>(batch.size());
  Eigen::MatrixXd by_scores(pass.outputs().rows(), pass.outputs().cols());
  double loss = 0;
  for (Eigen::Index sample = 0; sample < by_scores.cols(); ++sample) {
    const Experience& step = *batch[sample];
    double log_chance = 0;
    for (std::size_t unknown = 0; unknown < step.moves.size(); ++unknown) {
      const auto row = static_cast<Eigen::Index>(unknown * kMoves.size());
      const MoveChances softmax =
          move_chances(&pass.outputs()(row, sample), step.allowed[unknown], 0);
      const double chosen = (1 - settings.exploration) * softmax[step.moves[unknown]];
      const double chance = chosen + settings.exploration / static_cast<double>(std::ranges::count(
                                                                step.allowed[unknown], true));
      log_chance += std::log(chance);
      double* by_score = &by_scores(row, sample);
      for (std::size_t move = 0; move < kMoves.size(); ++move)
        by_score[move] = chosen / chance * ((move == step.moves[unknown] ? 1 : 0) - softmax[move]);
    }
    const double ratio = std::exp(log_chance - step.log_chance);
    const double plain = ratio * step.advantage;
    const double clipped =
        std::clamp(ratio, 1 - settings.clipping, 1 + settings.clipping) * step.advantage;
    loss -= std::min(plain, clipped) / count;
    by_scores.col(sample) *= plain <= clipped ? -plain / count : 0;
  }
  return {loss, pass.gradient(std::move(by_scores))};
}

Loss critic_loss(const Network& critic, std::span<const Experience* const> batch) {
  const ForwardPass pass = pass_through(critic, batch);
  Eigen::MatrixXd errors = pass.outputs();
  for (Eigen::Index sample = 0; sample < errors.cols(); ++sample)
    errors(0, sample) -= batch[sample]->value_target;
  const auto count = static_cast<double>(batch.size());
  return {errors.squaredNorm() / (2 * count), pass.gradient(errors / count)};
}

}  // namespace dronetwin
