#include "io/chart/legend.hpp"

#include <algorithm>
#include <functional>

#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

struct LegendEntry {
  std::string name;
  std::function<void(const Box&)> draw_sample;
};

std::vector<LegendEntry> legend_entries(Canvas& canvas, const Chart& chart,
                                        const Palette& palette) {
  std::vector<LegendEntry> entries;
  const double em = canvas.em();
  const auto add = [&](const std::string& name, std::function<void(const Box&)> draw_sample) {
    if (!name.empty()) entries.push_back({shortened(name, 40), std::move(draw_sample)});
  };
  const auto across = [&canvas](const Box& box, const Stroke& stroke) {
    canvas.segment({box.low.x, box.centre().y}, {box.high.x, box.centre().y}, stroke);
  };
  for (const Series& series : chart.series) {
    add(series.name, [&, em, across](const Box& box) {
      if (series.join != Join::none) across(box, stroke_of(series, palette, em));
      if (series.marker != Marker::none)
        canvas.marker(box.centre(), series.marker, 0.27 * em, palette[series.ink]);
    });
  }
  for (const Band& band : chart.bands) {
    add(band.name,
        [&](const Box& box) { canvas.fill(box, palette[band.ink].faded(kBandOpacity)); });
  }
  for (const Bars& bars : chart.bars) {
    add(bars.name,
        [&](const Box& box) { canvas.fill(box, palette[bars.ink].faded(bars.opacity)); });
  }
  for (const Guide& guide : chart.guides) {
    add(guide.name,
        [&, em, across](const Box& box) { across(box, stroke_of(guide, palette, em)); });
  }
  for (const Marks& marks : chart.marks) {
    add(marks.name, [&, em](const Box& box) {
      const double x = box.high.x - 0.3 * em;
      canvas.segment({x, box.low.y}, {x, box.high.y}, {palette[marks.ink], 0.14 * em});
    });
  }
  return entries;
}

constexpr double kLegendRow = 1.45;  // ems

double entry_width(const Canvas& canvas, const LegendEntry& entry) {
  return 2.5 * canvas.em() + canvas.text_width(entry.name, false);
}

/// From `at` on, in rows. Gives the y below them.
double draw_entries(Canvas& canvas, std::span<const LegendEntry> entries, Vec2 at, const Box& box,
                    const Palette& palette) {
  const double em = canvas.em();
  for (const LegendEntry& entry : entries) {
    if (at.x > box.low.x && at.x + entry_width(canvas, entry) - em > box.high.x)
      at = {box.low.x, at.y + kLegendRow * em};
    entry.draw_sample({{at.x, at.y - 0.35 * em}, {at.x + 1.4 * em, at.y + 0.35 * em}});
    canvas.text({at.x + 1.75 * em, at.y}, entry.name, {palette[Ink::muted]});
    at.x += entry_width(canvas, entry);
  }
  return at.y + kLegendRow * em / 2;
}

std::string fitted_title(const Canvas& canvas, const std::string& title, double width) {
  std::size_t length = std::min<std::size_t>(character_count(title), 200);
  while (length > 2 && canvas.text_width(shortened(title, length), true) > width) --length;
  return shortened(title, length);
}

}  // namespace

Stroke stroke_of(const Series& series, const Palette& palette, double em) {
  return {palette[series.ink].faded(series.opacity), 0.115 * em * series.weight,
          series.dashed ? 0.35 * em : 0};
}

Stroke stroke_of(const Guide& guide, const Palette& palette, double em) {
  return {palette[guide.ink], 0.11 * em, 0.45 * em};
}

double draw_heading(Canvas& canvas, const Chart& chart, const Box& box, const Palette& palette,
                    bool with_legend) {
  const double em = canvas.em();
  const double row = kLegendRow * em;
  const std::vector<LegendEntry> entries =
      with_legend ? legend_entries(canvas, chart, palette) : std::vector<LegendEntry>();
  if (chart.title.empty() && entries.empty()) return box.low.y;

  double legend_width = -0.7 * em;
  for (const LegendEntry& entry : entries) legend_width += entry_width(canvas, entry);

  const std::string title = fitted_title(canvas, chart.title, box.width());
  Vec2 at{box.low.x, box.low.y + row / 2};
  canvas.text(at, title, {.colour = palette[Ink::text], .bold = true});
  // Beside the title if it fits there, else in rows below.
  if (canvas.text_width(title, true) + em + legend_width <= box.width()) {
    at.x = box.high.x - legend_width;
  } else if (!title.empty() && !entries.empty()) {
    at.y += row;
  }
  return draw_entries(canvas, entries, at, box, palette);
}

double draw_legend(Canvas& canvas, const Chart& chart, const Box& box, const Palette& palette) {
  return draw_entries(canvas, legend_entries(canvas, chart, palette),
                      box.low + Vec2{0, kLegendRow * canvas.em() / 2}, box, palette);
}

bool share_a_legend(std::span<const Chart> charts) {
  const auto names = [](const Chart& chart) {
    std::vector<std::pair<std::string, Ink>> found;
    const auto add = [&](const auto& parts) {
      for (const auto& part : parts) {
        if (!part.name.empty()) found.emplace_back(part.name, part.ink);
      }
    };
    add(chart.series);
    add(chart.bands);
    add(chart.bars);
    add(chart.guides);
    add(chart.marks);
    return found;
  };
  return charts.size() > 1 && !names(charts[0]).empty() &&
         std::ranges::all_of(charts, [&](const Chart& chart) {
           const auto own = names(chart);
           const auto first = names(charts[0]);
           return !own.empty() && own.size() <= first.size() &&
                  std::equal(own.begin(), own.end(), first.begin());
         });
}

}  // namespace dronetwin
