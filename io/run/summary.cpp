#include "io/run/summary.hpp"

#include <nlohmann/json.hpp>

#include "io/scene/write.hpp"

namespace dronetwin {

Json metrics_json(const Metrics& metrics) {
  return {{"updates", metrics.updates},
          {"deviation", metrics.deviation},
          {"forecast_deviation", metrics.forecast_deviation},
          {"utility_physical", metrics.utility_physical},
          {"utility_digital", metrics.utility_digital},
          {"bytes_compared", metrics.bytes_compared},
          {"bytes_sent", metrics.bytes_sent}};
}

Json run_summary(const std::string& label, const Lockstep& worlds) {
  const Scenario& scenario = worlds.script();
  Json summary = new_summary();
  summary["scene"] = label;
  summary["condition"] = condition_name(scenario.threats);
  summary["drones"] = scenario.scene.drones.size();
  summary["objects"] = scenario.scene.objects.size();
  summary["steps"] = worlds.ticks();
  summary.update(metrics_json(worlds.metrics()));
  summary["settings"] = settings_json(scenario);
  return summary;
}

}  // namespace dronetwin
