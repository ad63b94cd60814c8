#include <fmt/format.h>

#include "gui/model/exports.hpp"
#include "gui/panels/panels.hpp"
#include "io/chart/draw.hpp"
#include "studies/audit/charts.hpp"
#include "studies/audit/study.hpp"
#include "studies/fidelity/charts.hpp"
#include "studies/fidelity/report.hpp"

namespace dronetwin {
namespace {

/// The run so far; or all of it, while it has hardly begun.
Scenario run_to_judge(const Session& session) {
  constexpr Time kHardlyBegun = 50;
  return session.timeline.tick() < kHardlyBegun ? session.timeline.script() : run_so_far(session);
}

void stack_charts(const Ui& ui, std::vector<Chart> charts) {
  const Box room = room_left();
  ScreenCanvas canvas;
  for (std::size_t i = 0; i < charts.size(); ++i)
    draw_chart(canvas, charts[i], row_of(room, i, charts.size(), 0.2 * ui.em()),
               ui.theme.palette());
}

void fidelity_card(const Ui& ui, const TrustReport& result) {
  const Fidelity& fidelity = result.fidelity;
  label("Does it follow the real trace?", Font::bold);
  aside(alignment_scope(result));
  std::string text =
      capitalised(describe(fidelity)) + fmt::format(
                                            ", to within {:.3g} of utility. A twin is faithful "
                                            "from 95%, and of low fidelity from 90%.",
                                            result.utilities.traces.columns[0].mad);
  const TableRows longest = departures_table(result.utilities, fidelity, 1);
  if (longest.size() > 1) {
    const std::vector<std::string>& row = longest[1];
    const std::string when =
        row[2] == row[3] ? "at " + row[2] : fmt::format("from {} to {}", row[2], row[3]);
    text += fmt::format(" The longest departure is {} ({}).", when, row[0]);
  }
  paragraph(text, Font::small, ui.theme[fidelity.verdict() == "faithful" ? Ink::green : Ink::red]);
  stack_charts(ui, alignment_charts(result.utilities, fidelity));
}

void audit_card(const Ui& ui, const TrustReport& result) {
  const Audit& audit = result.audit;
  label("Does it err one way?", Font::bold);
  annotate("audit",
           "The real mean utility is ranked among those that the twins predict. If their model is "
           "right, every rank is as likely");
  aside(audit_scope(result));
  paragraph(fmt::format("{} Anderson-Darling p = {:.2g}, Kolmogorov-Smirnov p = {:.2g}.",
                        describe(audit), audit.ad.p, audit.ks.p),
            Font::small, ui.theme[audit.errs.empty() ? Ink::green : Ink::red]);
  stack_charts(ui, audit_charts(audit));
}

}  // namespace

void trust_panel(Ui& ui, Box box) {
  Session& session = ui.session;
  Study<TrustOrder>& study = session.trust;
  const auto start = [&] {
    ui.attempt([&] { study.start({run_to_judge(session), session.settings()}); });
  };
  if (!study.started && session.is_small()) start();
  card(
      "trust", cut_top(box, 2.6 * ui.em() + ui.theme.spare(), ui.gap()),
      [&] {
        if (study.job.running()) {
          if (button("Cancel", "Stop the two studies")) study.job.cancel();
          ImGui::SameLine();
          return ImGui::ProgressBar(px(study.job.share_done()));
        }
        if (option_button("Judge this run", true,
                          "Align the two utilities so far, and audit the twin's model under the "
                          "present threats"))
          start();
        ImGui::SameLine();
        if (!study.result)
          return label("Aligns the run so far, and audits the twin's model.", Font::regular,
                       ui.theme[Ink::muted]);
        const bool stale = !(study.order->script == run_to_judge(session));
        label(stale ? "The run has moved on since." : how_both_hold(*study.result), Font::regular,
              ui.theme[Ink::muted]);
      },
      kNoScroll);
  card(
      "fidelity", column_of(box, 0, 2, ui.gap()),
      [&] {
        if (study.result) fidelity_card(ui, *study.result);
      },
      kNoScroll);
  card(
      "audit", column_of(box, 1, 2, ui.gap()),
      [&] {
        if (study.result) audit_card(ui, *study.result);
      },
      kNoScroll);
}

}  // namespace dronetwin
