#include "io/chart/draw.hpp"

#include <algorithm>
#include <cmath>

#include "io/chart/legend.hpp"

namespace dronetwin {
namespace {

struct Extents {
  Extent x;
  Extent y;
  Extent shades;

  void add(std::span<const Vec2> points) {
    for (const Vec2 point : points) {
      x.add(point.x);
      y.add(point.y);
    }
  }
};

Extents extents_of(const Chart& chart) {
  Extents extents;
  for (const Series& series : chart.series) {
    extents.add(series.points);
    for (const double value : series.shades) extents.shades.add(value);
  }
  for (const Band& band : chart.bands) {
    extents.add(band.one);
    extents.add(band.other);
  }
  for (const Bars& bars : chart.bars) {
    for (const Box& box : bars.boxes) extents.add(std::array{box.low, box.high});
  }
  for (const Guide& guide : chart.guides) (guide.upright ? extents.x : extents.y).add(guide.at);
  return extents;
}

class ChartPainter {
 public:
  ChartPainter(Canvas& canvas, const Chart& chart, const Palette& palette)
      : canvas_(canvas), chart_(chart), palette_(palette), em_(canvas.em()) {}

  Plot draw(const Box& box, bool with_legend) {
    lay_out(box, draw_heading(canvas_, chart_, box, palette_, with_legend));
    draw_axes(box);
    if (chart_.shades) draw_colour_bar(*chart_.shades);
    canvas_.clip(plot_.area.grown(0.4 * em_));
    for (const Bars& bars : chart_.bars) draw(bars);
    for (const Band& band : chart_.bands) {
      canvas_.fill_between(pixels(band.one), pixels(band.other),
                           palette_[band.ink].faded(kBandOpacity));
    }
    for (const Series& series : chart_.series) draw(series);
    for (const Guide& guide : chart_.guides) draw(guide);
    for (const Marks& marks : chart_.marks) draw(marks);
    canvas_.unclip();
    return plot_;
  }

 private:
  double widest_label(const Scale& scale) const {
    double widest = 0;
    for (const AxisTick& tick : scale.ticks())
      widest = std::max(widest, canvas_.text_width(tick.label, false));
    return widest;
  }

  void lay_out(const Box& box, double below_heading) {
    const Extents extents = extents_of(chart_);
    Box& area = plot_.area;
    area.low.y = below_heading + 0.6 * em_;
    const double foot = (chart_.x.numbered ? 1.6 : 0.6) + (chart_.x.label.empty() ? 0 : 1.4);
    area.high.y = std::max(box.high.y - foot * em_, area.low.y + em_);
    plot_.y = Scale(chart_.y, extents.y, area.height() / (2 * em_));
    shades_ = Scale(chart_.shades.value_or(Axis{}), extents.shades, area.height() / (3 * em_));

    const double numbers = std::max(widest_label(plot_.y), chart_.y.least_width * em_);
    area.low.x = box.low.x + numbers + (chart_.y.label.empty() ? 0.5 : 2) * em_;
    const double right = chart_.shades ? 4 * em_ + widest_label(shades_) : 1.3 * em_;
    area.high.x = std::max(box.high.x - right, area.low.x + em_);
    plot_.x = Scale(chart_.x, extents.x, area.width() / (5 * em_));
    plot_.x = Scale(chart_.x, extents.x,
                    area.width() / std::max(4.5 * em_, widest_label(plot_.x) + 2 * em_));
    if (chart_.to_scale) widen_to_scale(extents);
  }

  void widen_to_scale(const Extents& extents) {
    const Vec2 pixels{plot_.area.width(), plot_.area.height()};
    const Vec2 low = plot_.value({plot_.area.low.x, plot_.area.high.y});
    const Vec2 high = plot_.value({plot_.area.high.x, plot_.area.low.y});
    const double unit = 1.04 * std::max((high.x - low.x) / pixels.x, (high.y - low.y) / pixels.y);
    const Vec2 from = (low + high - pixels * unit) * 0.5;
    const Vec2 to = from + pixels * unit;
    plot_.x = Scale({.low = from.x, .high = to.x}, extents.x, pixels.x / (4.5 * em_));
    plot_.y = Scale({.low = from.y, .high = to.y}, extents.y, pixels.y / (4.5 * em_));
  }

  void draw_axes(const Box& box) {
    const Box& area = plot_.area;
    const Colour muted = palette_[Ink::muted];
    const Stroke grid{palette_[Ink::grid]};
    for (const AxisTick& tick : plot_.y.ticks()) {
      const double y = plot_.pixel({0, tick.value}).y;
      if (chart_.y.categories.empty()) canvas_.segment({area.low.x, y}, {area.high.x, y}, grid);
      canvas_.text({area.low.x - 0.45 * em_, y}, tick.label, {muted, 1});
    }
    for (const AxisTick& tick : plot_.x.ticks()) {
      const double x = plot_.pixel({tick.value, 0}).x;
      if (chart_.x.categories.empty()) canvas_.segment({x, area.low.y}, {x, area.high.y}, grid);
      if (chart_.x.numbered) canvas_.text({x, area.high.y + 0.95 * em_}, tick.label, {muted, 0.5});
    }
    canvas_.line(std::array{area.low, Vec2{area.low.x, area.high.y}, area.high},
                 {muted.faded(0.7)});
    canvas_.text({area.centre().x, box.high.y - 0.7 * em_}, chart_.x.label,
                 {palette_[Ink::text], 0.5});
    canvas_.text({box.low.x + 0.6 * em_, area.centre().y}, chart_.y.label,
                 {palette_[Ink::text], 0.5, false, true});
  }

  void draw_colour_bar(const Axis& axis) {
    constexpr int kSlices = 32;
    const Box& area = plot_.area;
    const double left = area.high.x + 1.3 * em_;
    const auto y_at = [&](double share) { return std::lerp(area.high.y, area.low.y, share); };
    for (int slice = 0; slice < kSlices; ++slice) {
      canvas_.fill({{left, y_at((slice + 1.0) / kSlices) - 0.5},
                    {left + 0.7 * em_, y_at(1.0 * slice / kSlices)}},
                   shade((slice + 0.5) / kSlices));
    }
    for (const AxisTick& tick : shades_.ticks()) {
      canvas_.text({left + em_, y_at(shades_.share(tick.value))}, tick.label,
                   {palette_[Ink::muted]});
    }
    canvas_.text({left + 1.9 * em_ + widest_label(shades_), area.centre().y}, axis.label,
                 {palette_[Ink::text], 0.5, false, true});
  }

  std::vector<Vec2> pixels(std::span<const Vec2> values, Join join = Join::straight) const {
    std::vector<Vec2> path;
    for (const Vec2 value : values) {
      const Vec2 point = plot_.pixel(value);
      if (join == Join::steps && !path.empty()) path.push_back({point.x, path.back().y});
      path.push_back(point);
    }
    return path;
  }

  void draw(const Series& series) {
    if (series.join != Join::none)
      canvas_.line(pixels(series.points, series.join), stroke_of(series, palette_, em_));
    if (series.marker == Marker::none) return;
    for (std::size_t i = 0; i < series.points.size(); ++i) {
      const Vec2 at = plot_.pixel(series.points[i]);
      if (!plot_.area.grown(0.5).contains(at)) continue;
      const Colour colour =
          series.shades.empty() ? palette_[series.ink] : shade(shades_.share(series.shades[i]));
      canvas_.marker(at, series.marker, 0.22 * em_ * series.weight, colour.faded(series.opacity));
    }
  }

  void draw(const Bars& bars) {
    for (const Box& bar : bars.boxes) {
      Vec2 a = plot_.pixel(bar.low);
      Vec2 b = plot_.pixel(bar.high);
      if (bars.full_height) {
        a.y = plot_.area.high.y;
        b.y = plot_.area.low.y;
      }
      canvas_.fill({{a.x, b.y}, {std::max(b.x, a.x + 0.1 * em_), a.y}},
                   palette_[bars.ink].faded(bars.opacity));
    }
  }

  void draw(const Guide& guide) {
    const Box& area = plot_.area;
    const Vec2 at = plot_.pixel({guide.at, guide.at});
    const double left = guide.from ? plot_.pixel({*guide.from, 0}).x : area.low.x;
    const Stroke stroke = stroke_of(guide, palette_, em_);
    guide.upright ? canvas_.segment({at.x, area.low.y}, {at.x, area.high.y}, stroke)
                  : canvas_.segment({left, at.y}, {area.high.x, at.y}, stroke);
  }

  void draw(const Marks& marks) {
    const double foot = plot_.area.high.y;
    for (const double value : marks.at) {
      const double x = plot_.pixel({value, 0}).x;
      canvas_.segment({x, foot + 0.3 * em_}, {x, foot - 0.3 * em_},
                      {palette_[marks.ink], 0.1 * em_});
    }
  }

  Canvas& canvas_;
  const Chart& chart_;
  const Palette& palette_;
  double em_;
  Plot plot_;
  Scale shades_;
};

}  // namespace

Vec2 Plot::pixel(Vec2 value) const {
  // Far outside is as good as farther, and keeps the numbers drawable.
  const auto bounded = [](double share) { return std::clamp(share, -100.0, 100.0); };
  return {area.low.x + bounded(x.share(value.x)) * area.width(),
          area.high.y - bounded(y.share(value.y)) * area.height()};
}

Vec2 Plot::value(Vec2 pixel) const {
  return {x.value((pixel.x - area.low.x) / area.width()),
          y.value((area.high.y - pixel.y) / area.height())};
}

Plot draw_chart(Canvas& canvas, const Chart& chart, const Box& box, const Palette& palette,
                bool with_legend) {
  return ChartPainter(canvas, chart, palette).draw(box, with_legend);
}

}  // namespace dronetwin
