#include <fmt/format.h>
#include <pugixml.hpp>

#include <algorithm>
#include <cmath>

#include "io/tracks/raw_tracks.hpp"

namespace dronetwin {
namespace {

std::size_t occurrences(std::string_view text, std::string_view word) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(word, at)) != std::string_view::npos; at += word.size())
    ++count;
  return count;
}

/// One element of a file, parsed. Faults name their lines in the file.
class XmlPiece {
 public:
  XmlPiece(const Source& source, std::size_t start, std::size_t end)
      : source_(source), start_(start) {
    const pugi::xml_parse_result parsed =
        document_.load_buffer(&source.text[start], end - start,
                              pugi::parse_default | pugi::parse_embed_pcdata, pugi::encoding_utf8);
    if (!parsed)
      throw InputError({source.name, line_at(parsed.offset)},
                       "this is not valid XML: " + lowered(parsed.description()));
  }

  pugi::xml_node root() const { return document_.document_element(); }
  Place place(pugi::xml_node element, const char* key) const {
    return {source_.name, line_at(element.offset_debug()), key};
  }

  double number(pugi::xml_node element, const char* attribute) const {
    const std::string_view text = element.attribute(attribute).value();
    const std::optional<double> value = parse_number(text);
    if (!value || std::abs(*value) > 1e150)
      Field(as_utf8(text), place(element, attribute)).expected("a number");
    return *value;
  }

 private:
  int line_at(std::ptrdiff_t offset) const {
    return 1 + static_cast<int>(
                   std::ranges::count(std::string_view(source_.text)
                                          .substr(0, start_ + std::max<std::ptrdiff_t>(offset, 0)),
                                      '\n'));
  }

  const Source& source_;
  std::size_t start_;
  pugi::xml_document document_;
};

}  // namespace

std::string_view xml_root(std::string_view text) {
  for (text = trimmed(text); text.starts_with("<?") || text.starts_with("<!");) {
    const std::string_view closing = text.starts_with("<!--") ? "-->" : ">";
    const std::size_t end = text.find(closing);
    text = end == std::string_view::npos ? "" : trimmed(text.substr(end + closing.size()));
  }
  return text.starts_with('<') ? text.substr(1, text.find_first_of(" \t\n/>") - 1) : "";
}

RawTracks read_gpx(const Source& source, Notes& notes) {
  refuse_too_many_fixes(source.name, occurrences(source.text, "<trkpt"));
  const XmlPiece piece(source, 0, source.text.size());
  RawTracks raw(source.name);
  raw.degrees = raw.on_calendar = true;
  DateReader dates(DateOrder::year_first);
  std::size_t tracks = 0;
  std::size_t empty = 0;
  for (const pugi::xml_node track : piece.root().children("trk")) {
    // Two tracks may have one name.
    const std::string name =
        std::string(trimmed(fmt::format("{} {}", ++tracks, as_utf8(track.child_value("name")))));
    const std::size_t before = raw.fixes.size();
    for (const pugi::xml_node segment : track.children("trkseg")) {
      for (const pugi::xml_node point : segment.children("trkpt")) {
        const std::string_view time = trimmed(point.child_value("time"));
        const std::optional<Timestamp> stamp = dates.read(time);
        if (!time.empty() && !(stamp && stamp->has_date))
          Field(as_utf8(time), piece.place(point, "time"))
              .expected("a date such as 2025-03-01T08:01:30Z");
        stamp ? raw.add(name, stamp->seconds,
                        {piece.number(point, "lon"), piece.number(point, "lat")})
              : raw.leave_out("without a time");
      }
    }
    empty += raw.fixes.size() == before ? 1 : 0;
  }
  if (empty > 0)
    notes.push_back(
        fmt::format("{}: {} without a timed point left out", source.name, counted(empty, "track")));
  if (!piece.root().child("wpt").empty() || !piece.root().child("rte").empty())
    notes.push_back(source.name +
                    ": its waypoints and routes are left out, since only a trk is a track");
  return raw;
}

// A step at a time, since a tree of the whole file would take many times its size.
RawTracks read_sumo(const Source& source, Notes& notes) {
  const std::string_view text = source.text;
  refuse_too_many_fixes(source.name,
                        occurrences(text, "<vehicle ") + occurrences(text, "<person "));
  RawTracks raw(source.name);
  const std::size_t root = text.find("<fcd-export");
  raw.degrees =
      text.substr(0, root).find("fcd-output.geo value=\"true\"") != std::string_view::npos;
  DateReader clock(DateOrder::year_first);
  for (std::size_t start = text.find("<timestep", root); start != std::string_view::npos;) {
    const std::size_t next = text.find("<timestep", start + 1);
    const std::size_t end = next != std::string_view::npos
                                ? next
                                : std::min(text.find("</fcd-export", start), text.size());
    if (end == text.size() && text.substr(start).find("</timestep>") == std::string_view::npos) {
      notes.push_back(source.name + ": it ends in the middle of a step, which is left out");
      break;
    }
    const XmlPiece piece(source, start, end);
    const std::optional<Timestamp> stamp = clock.read(piece.root().attribute("time").value());
    const Instant time = stamp ? stamp->seconds : piece.number(piece.root(), "time");
    for (const pugi::xml_node mover : piece.root().children()) {
      if (mover.type() != pugi::node_element) continue;
      const std::string kind = mover.name();
      raw.add((kind == "vehicle" ? "" : kind + " ") + as_utf8(mover.attribute("id").value()), time,
              {piece.number(mover, "x"), piece.number(mover, "y")});
    }
    start = next;
  }
  return raw;
}

}  // namespace dronetwin
