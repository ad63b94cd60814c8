#include "studies/infer/learning.hpp"

#include <fmt/format.h>

#include "io/text/yaml.hpp"

namespace dronetwin {

std::string policy_yaml(const Policy& policy) {
  const auto list = [](const Network& network) {
    std::string text;
    for (const double weight : network.weights)
      text += (text.empty() ? "" : ", ") + yaml_number(weight);
    return text;
  };
  return fmt::format("format: {}\nunknowns: {}\nactor: [{}]\ncritic: [{}]\n", kPolicyFormat,
                     policy.unknowns(), list(policy.actor), list(policy.critic));
}

Policy read_policy(const Source& source, std::size_t unknowns) {
  const Field document = parse_yaml(source);
  check_format(document, kPolicyFormat);
  const Mapping keys = document.mapping({"format", "unknowns", "actor", "critic"});
  if (keys.at("unknowns").whole<std::size_t>(1, kLargestWhole) != unknowns)
    keys.at("unknowns").expected(fmt::format("{}, as in this model", unknowns));
  Policy policy = policy_shape(unknowns);
  for (const auto& [key, network] :
       {std::pair("actor", &policy.actor), {"critic", &policy.critic}}) {
    for (const Field& weight : keys.at(key).items())
      network->weights.push_back(weight.number({-1e6, 1e6}));
    if (network->weights.size() != network->weight_count())
      keys.at(key).fail(fmt::format("found {} weights; expected {}", network->weights.size(),
                                    network->weight_count()));
  }
  return policy;
}

Figure learning_figure(const std::string& title, const Inference& inference) {
  Series best{.points = inference.best_so_far, .join = Join::steps};
  best.points.push_back({static_cast<double>(inference.evaluations), inference.distance});
  Figure figure{.title = title,
                .subtitle = inference.distance == 0
                                ? "The distance reached 0, which is drawn at the foot of the axis."
                                : "",
                .charts = {{.title = "The least distance so far",
                            .x = {.label = "evaluations", .low = 1, .log = true},
                            .y = {.log = true},
                            .series = {best}}},
                .chart_size = {880, 280}};
  if (inference.episode_gains.empty()) return figure;
  Series smoothed{
      .name = "running mean", .ink = Ink::orange, .points = inference.episode_gains, .weight = 1.5};
  double mean = 0;
  for (Vec2& point : smoothed.points) point.y = mean += 0.05 * (point.y - mean);
  figure.charts.push_back({.title = "What an episode from a random start takes off the distance",
                           .x = {.label = "evaluations", .low = 0},
                           .series = {{.name = "batch",
                                       .ink = Ink::muted,
                                       .points = inference.episode_gains,
                                       .join = Join::none,
                                       .marker = Marker::circle,
                                       .weight = 0.6,
                                       .opacity = 0.5},
                                      smoothed}});
  return figure;
}

}  // namespace dronetwin
