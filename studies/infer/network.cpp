#include "studies/infer/network.hpp"

#include <cmath>

namespace dronetwin {

using Eigen::Map;
using Eigen::MatrixXd;
using Eigen::VectorXd;

ForwardPass::ForwardPass(const Network& network, MatrixXd inputs) : network_(network) {
  layers_.push_back(std::move(inputs));
  const double* weights = network.weights.data();
  for (std::size_t layer = 1; layer < network.sizes.size(); ++layer) {
    const Map<const MatrixXd> matrix(weights, network.sizes[layer], network.sizes[layer - 1]);
    const Map<const VectorXd> bias(weights + matrix.size(), matrix.rows());
    weights += matrix.size() + bias.size();
    MatrixXd sums = (matrix * layers_.back()).colwise() + bias;
    if (layer + 1 < network.sizes.size())
      sums = 1 - 2 / ((2 * sums.array()).exp() + 1);  // tanh, in vectors
    layers_.push_back(std::move(sums));
  }
}

std::vector<double> ForwardPass::gradient(MatrixXd by_outputs) const {
  std::vector<double> gradient(network_.weights.size());
  std::size_t offset = gradient.size();
  for (std::size_t layer = network_.sizes.size() - 1; layer > 0; --layer) {
    const MatrixXd& inputs = layers_[layer - 1];
    const Eigen::Index rows = by_outputs.rows();
    offset -= rows * (inputs.rows() + 1);
    Map<MatrixXd>(&gradient[offset], rows, inputs.rows()) = by_outputs * inputs.transpose();
    Map<VectorXd>(&gradient[offset + rows * inputs.rows()], rows) = by_outputs.rowwise().sum();
    const Map<const MatrixXd> matrix(&network_.weights[offset], rows, inputs.rows());
    if (layer > 1)
      by_outputs =
          ((matrix.transpose() * by_outputs).array() * (1 - inputs.array().square())).eval();
  }
  return gradient;
}

void Adam::descend(std::vector<double>& weights, const std::vector<double>& gradient, double rate) {
  const Map<const Eigen::ArrayXd> slope(gradient.data(), std::ssize(gradient));
  if (++steps_ == 1) mean_ = square_ = Eigen::ArrayXd::Zero(slope.size());
  mean_ = 0.9 * mean_ + 0.1 * slope;
  square_ = 0.999 * square_ + 0.001 * slope.square();
  Map<Eigen::ArrayXd>(weights.data(), slope.size()) -=
      rate / (1 - std::pow(0.9, steps_)) * mean_ /
      ((square_ / (1 - std::pow(0.999, steps_))).sqrt() + 1e-8);
}

}  // namespace dronetwin
