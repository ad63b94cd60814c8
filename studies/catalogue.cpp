#include "studies/catalogue.hpp"

#include "studies/audit/options.hpp"
#include "studies/fidelity/options.hpp"
#include "studies/fronts/options.hpp"
#include "studies/infer/options.hpp"
#include "studies/run/options.hpp"
#include "studies/scene/options.hpp"
#include "studies/scene/scene.hpp"
#include "studies/schedule/options.hpp"
#include "studies/sweep/options.hpp"
#include "studies/whatif/options.hpp"

namespace dronetwin {
namespace {

AnyRequest any_schedule_request(const Arguments& arguments) {
  if (ScheduleOptions(arguments).scene) return schedule_request(arguments);
  return trials_request(arguments);
}

AnyRequest any_infer_request(const Arguments& arguments) {
  const InferOptions given(arguments);
  if (given.scene) return importance_request(arguments);
  if (given.simulate) return simulation_request(arguments);
  return infer_request(arguments);
}

std::vector<CatalogueEntry> each_with_encoding(std::vector<CatalogueEntry> entries) {
  for (CatalogueEntry& entry : entries) entry.options = with_encoding(std::move(entry.options));
  return entries;
}

}  // namespace

const std::vector<CatalogueEntry>& studies() {
  static const std::vector<CatalogueEntry> kAll = each_with_encoding(
      {{"run", "Run a physical world and its twin in lockstep",
        "dronetwin run scene4 --condition II --checker state --threshold 3 --out demo",
        RunOptions().options(), run_request},
       {"sweep", "Find which checker is best, at which threshold",
        "dronetwin sweep --scene scene4 --condition I --condition II --max-deviation 0.02 --out "
        "fronts",
        SweepOptions().options(), sweep_request},
       {"fronts", "Find which checker is best, from a table of runs of any simulator",
        "dronetwin fronts runs.csv --max-error 0.05 --out fronts", FrontsOptions().options(),
        fronts_request},
       {"scene list", "List the built-in scenes", "dronetwin scene list", {}, {}, list_scenes},
       {"scene check",
        "Check a scene, and say what it holds",
        "dronetwin scene check mine.yaml",
        ConvertOptions({}, "scene").options(),
        {},
        convert_scene},
       {"scene convert",
        "Write any scene as YAML, with every setting",
        "dronetwin scene convert scene1 mine.yaml",
        ConvertOptions().options(),
        {},
        convert_scene},
       {"scene generate",
        "Make a scene with drones and objects placed at random",
        "dronetwin scene generate --drones 40 --objects 80 --seed 7 mine.yaml",
        GenerateOptions().options(),
        {},
        make_scene},
       {"scene import",
        "Make a scene whose objects follow recorded tracks",
        "dronetwin scene import walkers mine.yaml --step 2 --drones 6",
        ImportOptions().options(),
        {},
        import_scene},
       {"whatif", "Try settings on the twin, and apply the best to the physical world",
        "dronetwin whatif scene4 --at 300 --try team=2,3,4 --try respond_speed=2,4 --command-loss "
        "0.5",
        WhatIfOptions().options(), whatif_request},
       {"schedule", "Find when it pays to synchronise, given its cost",
        "dronetwin schedule --trials 10 --p 0.5 --cost 2\n"
        "  dronetwin schedule --scene scene4 --cost 0.2",
        ScheduleOptions().options(), any_schedule_request},
       {"fidelity", "Align a twin's trace with the physical one, and see where it departs",
        "dronetwin fidelity physical.csv digital.csv --mad speed=0.5 --exact mode --out alignment",
        FidelityOptions().options(), fidelity_request},
       {"audit", "Test a twin for systematic error, by the ranks of what was observed",
        "dronetwin audit decisions.csv --out audit\n"
        "  dronetwin audit --scene scene4 --set threats.hidden.range=8",
        AuditOptions().options(), audit_request},
       {"infer", "Find a model's unknown timing from a trace of events",
        "dronetwin infer greenhouse --trace greenhouse --out timing\n"
        "  dronetwin infer --scene scene4 --set threats.hidden.important_for=41",
        InferOptions().options(), any_infer_request}});
  return kAll;
}

const CatalogueEntry& find_study(std::string_view name) {
  const auto found = std::ranges::find(studies(), name, &CatalogueEntry::name);
  if (found == studies().end()) throw std::logic_error("there is no study " + std::string(name));
  return *found;
}

}  // namespace dronetwin
