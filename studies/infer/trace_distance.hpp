#pragma once

#include "studies/infer/devs.hpp"

namespace dronetwin {

/// The times at which one kind of event was observed.
struct ObservedEvents {
  std::string event;
  std::string component{};  ///< any, if it is empty
  std::vector<double> times{};
  /// Whether it would have been noticed at a time. Without this, always.
  std::function<bool(double)> noticeable{};
};

/// Of the latest observation.
double last_time(std::span<const ObservedEvents> observed);

/// The norm of the differences between the times of a model's events and of the observed ones.
///
/// Events of a kind are paired in order, in the way that gives the least distance. One without a
/// partner counts as missed by half the usual time between two of its kind. Kinds that were never
/// observed are ignored, and so is what the model does before a kind's first observation and after
/// its last, unless it is known when that kind was noticeable.
class TraceDistance {
 public:
  /// Only the observations up to `until` count. The model must outlive this.
  TraceDistance(const devs::CoupledModel& model, std::span<const ObservedEvents> observed,
                double until = devs::kNever);
  TraceDistance(const TraceDistance&) = delete;
  TraceDistance& operator=(const TraceDistance&) = delete;

  double operator()(std::span<const double> unknowns);

 private:
  struct Kind {
    ObservedEvents observed;
    double miss = 0;
    double from = 0;  ///< halfway to where an event before the first would be, and after the last
    double to = 0;
    std::vector<double> simulated{};
  };
  double squared_distance(const Kind& kind);

  const devs::CoupledModel& model_;
  std::vector<Kind> kinds_;
  std::vector<std::vector<Kind*>> kind_of_;  ///< by component and state; null if unobserved

  double last_ = 0;
  double longest_miss_ = 0;
  std::size_t observations_ = 0;
  std::vector<double> gains_;
};

}  // namespace dronetwin
