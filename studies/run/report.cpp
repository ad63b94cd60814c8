#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

#include "io/scene/describe.hpp"
#include "io/text/text_table.hpp"
#include "studies/report.hpp"
#include "studies/run/charts.hpp"
#include "studies/run/graphml.hpp"
#include "studies/run/study.hpp"
#include "studies/run/summary.hpp"

namespace dronetwin {
namespace {

/// Says whether the twin predicts better than assuming that nothing changes.
std::string against_persistence(const Scenario& scenario, const Metrics& metrics) {
  if (!metrics.persistence_error) return "";
  std::string sentences = fmt::format(
      "In this run the twin {} assuming that nothing changes: its {} is {}, against {}.",
      metrics.beats_persistence() ? "beats" : "does not beat", error_title(scenario),
      share_text(metrics.error.value()), share_text(*metrics.persistence_error));
  if (has_real_link(scenario)) sentences.append(" ").append(kPersistenceHasNoLink);
  if (twin_shares_draws(scenario)) sentences.append(" ").append(kSharedDraws);
  return sentences;
}

std::string target_text(const Lockstep& worlds) {
  const std::optional<TargetAccount> account = worlds.account();
  if (!account) return "";
  const Target::Kind kind = account->target.kind;
  constexpr std::array kSpent{"the deviations added up to", "the updates came to",
                              "the bytes came to"};
  std::string sentences = fmt::format(
      "The target {}{} was {}: {} {:.6g}, and {:.6g} were allowed.",
      kind == Target::Kind::bytes
          ? fmt::format("of {:.6g} bytes a tick", account->target.value)
          : fmt::format("{} of {:.6g}", account->target.name(), account->target.value),
      account->since > 0 ? fmt::format(", which was set after tick {},", grouped(account->since))
                         : "",
      account->is_met() ? "met" : "missed", kSpent[static_cast<std::size_t>(kind)], account->spent,
      account->allowance);
  if (account->ticks_over > 0)
    sentences += fmt::format(" The allowance was exceeded after {}.",
                             grouped(account->ticks_over) + " of the ticks");
  return fmt::format("{} The threshold ended at {:.3g}, and the allowance {} in {}.", sentences,
                     worlds.threshold(0),
                     kind == Target::Kind::deviation ? "forced an update" : "held back an update",
                     counted(account->overruled, "tick"));
}

/// Says in the units of a radio what the link carried, unless it was always ideal.
std::string link_text(const Lockstep& worlds) {
  if (!has_real_link(worlds.script())) return "";
  const Metrics metrics = worlds.metrics();
  const Traffic traffic = worlds.driver().traffic();
  const double seconds = worlds.scenario().link.tick;
  const auto milliseconds = [&](double ticks) {
    return grouped(static_cast<std::uint64_t>(std::llround(1000 * seconds * ticks))) + " ms";
  };
  const auto kilobits = [&](double bytes_a_tick) {
    const double speed = worlds.scenario().link.kilobits_a_second(bytes_a_tick);
    return fmt::format("{:.{}f} kbit/s", speed, speed < 1 ? 3 : 1);
  };
  const auto ticks = static_cast<double>(worlds.ticks());
  return fmt::format(
      "With ticks of {:.6g} s, the link carried {} to the twin{}. {} The age of information{} was "
      "{} on average, and {} at most.",
      seconds,
      kilobits(static_cast<double>(traffic[PacketKind::update].bytes +
                                   traffic[PacketKind::reading].bytes) /
               ticks),
      traffic.limited_ticks == worlds.ticks()
          ? fmt::format(", and had room for {}", kilobits(traffic.capacity / ticks))
          : "",
      metrics.latency ? fmt::format("An update took {} to arrive.", milliseconds(*metrics.latency))
                      : "No update arrived.",
      worlds.scenario().manager.is_per_drone() ? ", counted from the newest part of any drone,"
                                               : "",
      milliseconds(metrics.age), milliseconds(static_cast<double>(metrics.peak_age)));
}

TableRows metrics_rows(const Lockstep& worlds) {
  const Scenario& scenario = worlds.script();
  const Metrics metrics = worlds.metrics();
  const double percent =
      100 * static_cast<double>(metrics.updates) / static_cast<double>(worlds.ticks());
  TableRows rows{
      {"updates", grouped(metrics.updates), fmt::format("{:.1f}% of the steps", percent)},
      {"deviation", share_text(metrics.deviation),
       "the mean gap between the two utilities, after any update"},
      {"forecast deviation", share_text(metrics.forecast_deviation),
       "the same gap before any update, as the twin predicted it"},
      {"utility, physical", share_text(metrics.utility_physical),
       fmt::format("the mean share of the objects that {} or more drones see",
                   worlds.physical_world().model.k)},
      {"utility, twin", share_text(metrics.utility_digital), "the same share in the twin"},
      {"calls", fmt::format("{:.2f}", metrics.calls),
       "the calls for help that the physical drones send in a step"},
      {"age", fmt::format("{:.1f}", metrics.age),
       "the mean ticks since the time of the twin's newest update"},
      {"bytes compared", bytes_for_people(metrics.bytes_compared),
       std::ranges::all_of(scenario.manager.checkers(), &Checker::knows_its_bytes)
           ? "what the checker read of the physical world"
           : "at most, since the checker does not say how much it reads"},
      {"bytes sent", bytes_for_people(metrics.bytes_sent), "what the updates carried"},
      {"bytes in all", bytes_for_people(metrics.bytes_total()), "all that crossed the network"}};
  if (!scenario.measure->is_a_deviation())
    rows.insert(rows.begin() + 1, {error_title(scenario), share_or_dash(metrics.error),
                                   "the measure by which this run is judged"});
  if (scenario.manager.twin->has_members())
    rows.push_back(
        {"inside the band", fmt::format("{:.1f}%", 100 * worlds.band_coverage()),
         fmt::format("how often the middle {} of the {} members enclosed the real utility",
                     scenario.manager.members - scenario.manager.members / 20 * 2,
                     scenario.manager.members)});
  return rows;
}

/// Gives a line about the scene, and one about the threats and the manager.
std::array<std::string, 2> run_heading(const std::string& label, const Lockstep& worlds) {
  const Scenario& scenario = worlds.script();
  const std::string changes =
      scenario.changes.empty() ? "" : ", and then " + counted(scenario.changes.size(), "change");
  return {fmt::format("{}: {}, {}, {}, seed {}", printable(label),
                      counted(scenario.scene.drones.size(), "drone"),
                      counted(scenario.scene.object_count(), "object"),
                      counted(worlds.ticks(), "step"), scenario.seed),
          fmt::format("{}, {}{}", describe_worlds(scenario), describe(scenario.manager), changes)};
}

}  // namespace

Report report_of(const RunRequest& request, const RunResult& result) {
  const std::string& label = request.scene.label;
  const Lockstep& worlds = result.worlds;
  const auto [title, settings] = run_heading(label, worlds);
  const TableRows rows = metrics_rows(worlds);
  std::vector remarks{link_text(worlds), target_text(worlds),
                      against_persistence(worlds.script(), worlds.metrics())};
  std::erase(remarks, "");
  Report report{.summary = run_summary(label, worlds),
                .text = fmt::format("{}\n{}\n\n{}", title, settings, text_table(rows, "lrl")),
                .tables = result.tables};
  for (const std::string& remark : remarks) report.text.append("\n").append(paragraph_text(remark));
  report.note(request.scene.notes);
  if (!result.history) return report;

  Page& page = report.page.emplace(title, "dronetwin run config.yaml repeats this run.");
  page.paragraph(fmt::format("The settings are: {}.", settings));
  page.figures_table(rows);
  for (const std::string& remark : remarks) page.paragraph(remark, true);
  page.heading("The run over time");
  page.paragraph(
      "The utility is the share of the objects that enough drones see. The manager updates the "
      "twin when the checker's distance between the two worlds passes the threshold.");
  report.show("run.svg", run_figure(label, worlds, result.history->samples()));
  report.show_notes();
  report.documents = {{"pheromones.graphml", pheromones_graphml(worlds)}};
  return report;
}

}  // namespace dronetwin
