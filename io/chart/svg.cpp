#include "io/chart/svg.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <cmath>

#include "io/chart/draw.hpp"
#include "io/chart/legend.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

constexpr double kSvgEm = 13;
constexpr double kSvgMargin = 16;

class SvgCanvas final : public Canvas {
 public:
  std::string take() { return std::move(svg_); }

  double em() const override { return kSvgEm; }

  /// An estimate from above, since the reader's machine picks the font.
  double text_width(std::string_view text, bool bold) const override {
    const auto narrow = std::ranges::count_if(text, [](char c) {
      return std::string_view(" .,:;'()-iljtfrI").find(c) != std::string_view::npos;
    });
    return (0.6 * static_cast<double>(character_count(text)) - 0.25 * static_cast<double>(narrow)) *
           kSvgEm * (bold ? 1.08 : 1);
  }

  void text(Vec2 at, std::string_view text, const TextStyle& style) override {
    if (text.empty()) return;
    const char* anchor = style.anchor == 0 ? "start" : style.anchor == 1 ? "end" : "middle";
    svg_ += fmt::format(
        R"svg(<text transform="translate({:.1f} {:.1f}){}" y="4.5" text-anchor="{}"{})svg", at.x,
        at.y, style.upwards ? " rotate(-90)" : "", anchor,
        style.bold ? R"( font-weight="600")" : "");
    paint("fill", style.colour);
    svg_ += ">" + markup_escaped(text) + "</text>\n";
  }

  void line(std::span<const Vec2> points, const Stroke& stroke) override {
    if (points.size() < 2) return;
    svg_ += R"(<path fill="none" d="M)";
    for (const Vec2 point : points) add_point(point);
    end_stroked_path(stroke);
  }

  void fill(const Box& box, Colour colour) override {
    fill_between(std::array{box.low, Vec2{box.high.x, box.low.y}},
                 std::array{Vec2{box.low.x, box.high.y}, box.high}, colour);
  }

  void fill_between(std::span<const Vec2> one, std::span<const Vec2> other,
                    Colour colour) override {
    if (one.empty()) return;
    svg_ += R"(<path d="M)";
    for (const Vec2 point : one) add_point(point);
    for (std::size_t i = other.size(); i-- > 0;) add_point(other[i]);
    end_filled_path(colour);
  }

  void marker(Vec2 at, Marker shape, double radius, Colour colour) override {
    svg_ += R"(<path d="M)";
    add_shape(at, shape, radius);
    end_filled_path(colour);
  }

  void polygon(std::initializer_list<Vec2> corners, Colour colour) override {
    svg_ += R"(<path d="M)";
    for (const Vec2 corner : corners) add_point(corner);
    end_filled_path(colour);
  }

  void outline(Vec2 at, Marker shape, double radius, const Stroke& stroke) override {
    svg_ += R"(<path fill="none" d="M)";
    add_shape(at, shape, radius);
    svg_ += 'z';
    end_stroked_path(stroke);
  }

  // A nested viewport clips without an id, so that many figures can share a page.
  void clip(const Box& box) override {
    svg_ += fmt::format(
        R"(<svg x="{0:.1f}" y="{1:.1f}" width="{2:.1f}" height="{3:.1f}" viewBox="{0:.1f} {1:.1f} {2:.1f} {3:.1f}">)"
        "\n",
        box.low.x, box.low.y, box.width(), box.height());
  }
  void unclip() override { svg_ += "</svg>\n"; }

 private:
  /// To a tenth of a pixel. A report has some 100,000 of these, and whole numbers format fastest.
  void add_point(Vec2 point) {
    for (const double coordinate : {point.x, point.y}) {
      const long tenths = std::lround(std::abs(coordinate) * 10);
      if (coordinate < 0) svg_ += '-';
      const fmt::format_int whole(tenths / 10);
      svg_.append(whole.data(), whole.size())
          .append({'.', static_cast<char>('0' + tenths % 10), ' '});
    }
  }

  void paint(std::string_view part, Colour colour) {
    std::array<char, 64> text{};
    char* end = fmt::format_to(text.data(), FMT_COMPILE(R"( {}="#{:06x}")"), part, colour.rgb);
    if (colour.opacity < 1)
      end = fmt::format_to(end, FMT_COMPILE(R"( opacity=".{:02}")"),
                           static_cast<int>(colour.opacity * 100));
    svg_.append(text.data(), end);
  }

  void add_shape(Vec2 at, Marker shape, double radius) {
    for (const Vec2 corner : marker_corners(shape)) add_point(at + corner * radius);
    if (shape != Marker::circle) return;
    add_point({at.x - radius, at.y});
    for (const double across : {2 * radius, -2 * radius}) {
      svg_ += "a.1 .1 0 0 0 ";  // a radius that is too small grows to fit
      add_point({across, 0});
    }
  }

  void end_stroked_path(const Stroke& stroke) {
    fmt::format_to(std::back_inserter(svg_), FMT_COMPILE(R"(" stroke-width="{:.2g}")"),
                   stroke.width);
    if (stroke.dash > 0)
      svg_ += fmt::format(R"( stroke-dasharray="{:.1f} {:.1f}")", stroke.dash, 0.6 * stroke.dash);
    paint("stroke", stroke.colour);
    svg_ += "/>\n";
  }

  void end_filled_path(Colour colour) {
    svg_ += "z\"";
    paint("fill", colour);
    svg_ += "/>\n";
  }

  std::string svg_;
};

}  // namespace

std::string drawing_svg(const std::string& title, const std::string& subtitle, double inner_width,
                        const Drawing& draw) {
  const double width = inner_width + 2 * kSvgMargin;
  SvgCanvas canvas;
  double top = kSvgMargin;
  const auto heading = [&](const std::string& text, Ink ink, bool bold) {
    for (const std::string& line :
         wrapped(text, static_cast<std::size_t>(inner_width / (0.56 * kSvgEm)))) {
      canvas.text({kSvgMargin, top + 8}, line, {.colour = kLightPalette[ink], .bold = bold});
      top += 19;
    }
  };
  heading(title, Ink::text, true);
  heading(subtitle, Ink::muted, false);
  if (top > kSvgMargin) top += 10;
  const double height = std::ceil(top + draw(canvas, {kSvgMargin, top}) + kSvgMargin);
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" role="img" )"
      R"(font-family="Inter, Helvetica, Arial, sans-serif" font-size="{2}" stroke-linejoin="round">)"
      "\n<title>{3}</title>\n"
      R"(<rect width="{0}" height="{1}" fill="#fff"/>)"
      "\n{4}</svg>\n",
      width, height, kSvgEm, markup_escaped(title), canvas.take());
}

std::string figure_svg(const Figure& figure) {
  const std::size_t columns = std::clamp<std::size_t>(figure.charts.size(), 1, figure.columns);
  const std::size_t rows = (figure.charts.size() + columns - 1) / columns;
  const Vec2 cell = figure.chart_size + Vec2{kSvgMargin, kSvgMargin};
  const double width = static_cast<double>(columns) * cell.x - kSvgMargin;
  return drawing_svg(figure.title, figure.subtitle, width, [&](Canvas& canvas, Vec2 origin) {
    double top = origin.y;
    const bool shared = share_a_legend(figure.charts);
    if (shared)
      top = draw_legend(canvas, figure.charts.front(), {origin, origin + Vec2{width, 0}},
                        kLightPalette) +
            8;
    for (std::size_t i = 0; i < figure.charts.size(); ++i) {
      const std::size_t row = i / columns;
      const Vec2 corner{origin.x + static_cast<double>(i % columns) * cell.x,
                        top + static_cast<double>(row) * cell.y};
      draw_chart(canvas, figure.charts[i], {corner, corner + figure.chart_size}, kLightPalette,
                 !shared);
    }
    return top - origin.y + static_cast<double>(rows) * cell.y - kSvgMargin;
  });
}

}  // namespace dronetwin
