#pragma once

// Eigen is slow to compile: include this from source files only.
#include <Eigen/Core>

#include "studies/infer/policy.hpp"

namespace dronetwin {

/// One pass of a batch, a column a sample, through a network.
class ForwardPass {
 public:
  ForwardPass(const Network& network, Eigen::MatrixXd inputs);

  const Eigen::MatrixXd& outputs() const { return layers_.back(); }
  /// Of a loss by the weights, from that of the loss by the outputs.
  std::vector<double> gradient(Eigen::MatrixXd by_outputs) const;

 private:
  const Network& network_;
  std::vector<Eigen::MatrixXd> layers_;
};

/// Kingma and Ba's optimiser.
class Adam {
 public:
  void descend(std::vector<double>& weights, const std::vector<double>& gradient, double rate);

 private:
  Eigen::ArrayXd mean_;
  Eigen::ArrayXd square_;
  int steps_ = 0;
};

}  // namespace dronetwin
