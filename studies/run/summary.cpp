#include "studies/run/summary.hpp"

#include <nlohmann/json.hpp>

#include "io/scene/write.hpp"
#include "studies/run/metrics.hpp"

namespace dronetwin {

void add_metrics(const Metrics& metrics, const Measure& measure, Json& summary) {
  const auto add = [&](const MetricColumn& column) {
    std::visit([&](auto field) { summary[std::string(column.name)] = metrics.*field; },
               column.member);
  };
  std::ranges::for_each(kMetricColumns, add);
  summary["bytes_total"] = metrics.bytes_total();
  summary["measure"] = measure.name;
  summary["error"] = number_or_null(metrics.error);
  std::ranges::for_each(kAgeColumns, add);
  summary["latency"] = number_or_null(metrics.latency);
  if (!measure.is_forecast()) return;
  summary["persistence_error"] = number_or_null(metrics.persistence_error);
  summary["beats_persistence"] = metrics.error ? Json(metrics.beats_persistence()) : Json();
}

void add_account(const std::optional<TargetAccount>& account, double threshold, Json& summary) {
  if (!account) return;
  summary["target_met"] = account->is_met();
  summary["tuning"] = {{"target", account->target.name()},
                       {"value", account->target.value},
                       {"allowance", account->allowance},
                       {"spent", account->spent},
                       {"ticks_over", account->ticks_over},
                       {"overruled", account->overruled},
                       {"threshold", threshold},
                       {"since", account->since}};
}

Json run_summary(const std::string& label, const Lockstep& worlds) {
  const Scenario& scenario = worlds.script();
  Json summary = new_summary();
  summary["scene"] = label;
  summary["condition"] = condition_name(scenario.threats);
  summary["drones"] = scenario.scene.drones.size();
  summary["objects"] = scenario.scene.object_count();
  summary["steps"] = worlds.ticks();
  add_metrics(worlds.metrics(), *scenario.measure, summary);
  if (scenario.manager.twin->has_members()) summary["band_coverage"] = worlds.band_coverage();
  summary["calls"] = worlds.metrics().calls;
  add_account(worlds.account(), worlds.threshold(0), summary);
  summary["settings"] = settings_json(scenario);
  return summary;
}

}  // namespace dronetwin
