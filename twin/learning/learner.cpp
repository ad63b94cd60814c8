#include "learning/learner.hpp"

#include "learning/kalman_learner.hpp"
#include "learning/path_learner.hpp"

namespace dronetwin {

OwnedLearner make_learner(const World& told) {
  if (told.open) return OwnedLearner(std::make_unique<PathLearner>());
  return OwnedLearner(std::make_unique<KalmanLearner>(told.size, told.object_count()));
}

}  // namespace dronetwin
