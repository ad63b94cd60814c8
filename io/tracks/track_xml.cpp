#include <pugixml.hpp>

#include <algorithm>
#include <utility>

#include "base/heartbeat.hpp"
#include "base/memory_limit.hpp"
#include "io/tracks/raw_tracks.hpp"

namespace dronetwin {
namespace {

std::size_t occurrences(std::string_view text, std::string_view word) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(word, at)) != std::string_view::npos; at += word.size())
    ++count;
  return count;
}

/// Parses a file, in pieces if need be. Faults name their lines in the file.
class XmlPieces {
 public:
  explicit XmlPieces(const Source& source) : source_(source) {}

  /// Gives the one element between these places, which lasts until the next call.
  pugi::xml_node parse(std::size_t start, std::size_t end) {
    const std::string_view text =
        std::string_view(source_.text).substr(start_ = start, end - start);
    // A tree takes a copy of its text, and 64 bytes for each element, run of text and attribute.
    const auto nodes = std::ranges::count_if(text, [](char c) { return c == '<' || c == '='; });
    const double bytes = static_cast<double>(text.size()) + 64 * static_cast<double>(nodes);
    if (bytes > memory_limit())
      throw InputError({source_.name}, "reading this XML could need " + bytes_for_people(bytes) +
                                           " of memory, which is more than the limit of " +
                                           bytes_for_people(memory_limit()) +
                                           "; cut or thin the file");
    Heartbeat::count(text.size());
    const auto parsed =
        document_.load_buffer(text.data(), text.size(),
                              pugi::parse_default | pugi::parse_embed_pcdata, pugi::encoding_utf8);
    if (!parsed)
      throw InputError({source_.name, line_at(parsed.offset)},
                       "this is not valid XML: " + lowered(parsed.description()));
    return document_.document_element();
  }

  /// The places within the pieces must be asked for in order.
  int line_at(std::ptrdiff_t offset) {
    const std::size_t place = std::max(start_ + std::max<std::ptrdiff_t>(offset, 0), counted_);
    for (; counted_ < std::min(place, source_.text.size()); ++counted_)
      line_ += source_.text[counted_] == '\n' ? 1 : 0;
    return line_;
  }
  Field field(pugi::xml_node element, const char* key, std::string_view text) {
    return {as_utf8(text), {source_.name, line_at(element.offset_debug()), key}};
  }
  double number(pugi::xml_node element, const char* attribute) {
    const std::string_view text = element.attribute(attribute).value();
    const std::optional<double> value = parse_number(text);
    if (!value || std::abs(*value) > 1e150) field(element, attribute, text).expected("a number");
    return *value;
  }
  RawFix fix(pugi::xml_node element, const char* x, const char* y) {
    return {.position = {number(element, x), number(element, y)},
            .line = line_at(element.offset_debug())};
  }

 private:
  const Source& source_;
  pugi::xml_document document_;
  std::size_t start_ = 0;
  std::size_t counted_ = 0;  ///< This place lies on that line.
  int line_ = 1;
};

std::string_view root_with_prefix(std::string_view text) {
  for (text = trimmed(text); text.starts_with("<?") || text.starts_with("<!");) {
    Heartbeat::count(1);
    const std::string_view closing = text.starts_with("<!--") ? "-->" : ">";
    const std::size_t end = text.find(closing);
    text = end == std::string_view::npos ? "" : trimmed(text.substr(end + closing.size()));
  }
  return text.starts_with('<') ? text.substr(1, text.find_first_of(" \t\n/>") - 1) : "";
}

/// SUMO writes seconds, or a clock such as 23:59:59 and 1:00:00:01, which starts with the day.
Instant time_of_step(XmlPieces& xml, pugi::xml_node step) {
  std::string text = step.attribute("time").value();
  if (std::ranges::count(text, ':') == 3) text.replace(text.find(':'), 1, " days ");
  const std::optional<Timestamp> stamp = DateReader(DateOrder::year_first).read(text);
  return stamp ? stamp->seconds : xml.number(step, "time");
}

/// SUMO writes metres in spite of --fcd-output.geo if its network has no projection.
bool could_be_degrees(const RawTracks& raw) {
  constexpr double kFastest = 0.01;  // This many degrees in a second are about a kilometre.
  std::vector<const RawFix*> last(raw.names.size());
  std::size_t moves = 0;
  std::size_t too_fast = 0;
  for (const RawFix& fix : raw.fixes) {
    if (std::abs(fix.position.x) > 180 || std::abs(fix.position.y) > 90) return false;
    const RawFix* before = std::exchange(last[fix.track], &fix);
    if (before == nullptr || before->position == fix.position) continue;
    ++moves;
    too_fast +=
        length(fix.position - before->position) > kFastest * (fix.time - before->time) ? 1 : 0;
  }
  return 2 * too_fast <= moves;
}

}  // namespace

std::string_view xml_root(std::string_view text) {
  const std::string_view root = root_with_prefix(text);
  return root.substr(root.find(':') + 1);
}

RawTracks read_gpx(const Source& source, Notes& notes) {
  const std::string_view root = root_with_prefix(source.text);
  const auto tag = [&](const char* name) {
    return std::string(root.substr(0, root.find(':') + 1)) + name;
  };
  const std::string trk = tag("trk");
  const std::string trkseg = tag("trkseg");
  const std::string trkpt = tag("trkpt");
  const std::string time_tag = tag("time");
  refuse_too_many_fixes(source.name, occurrences(source.text, "<" + trkpt));
  XmlPieces xml(source);
  const pugi::xml_node gpx = xml.parse(0, source.text.size());
  const auto has = [&](const char* name) { return !gpx.child(tag(name).c_str()).empty(); };
  const bool has_plans = has("wpt") || has("rte");
  RawTracks raw(source.name, notes);
  if (has_plans && !has("trk"))
    raw.fail(
        "found only routes or waypoints, which are planned and not recorded; expected a track "
        "(trk) whose points have times");
  raw.columns = {"trk", "time", {"lon", "lat"}, true};
  raw.clock = {.on_calendar = true, .unit = 1};
  DateReader dates(DateOrder::year_first);
  std::size_t tracks = 0;
  std::size_t empty = 0;
  for (const pugi::xml_node track : gpx.children(trk.c_str())) {
    // Two tracks may have one name.
    const std::string name = std::string(
        trimmed(fmt::format("{} {}", ++tracks, as_utf8(track.child_value(tag("name").c_str())))));
    const std::size_t before = raw.fixes.size();
    for (const pugi::xml_node segment : track.children(trkseg.c_str())) {
      const std::size_t first = raw.fixes.size();
      for (const pugi::xml_node point : segment.children(trkpt.c_str())) {
        const std::string_view time = trimmed(point.child_value(time_tag.c_str()));
        const std::optional<Timestamp> stamp = dates.read(time);
        if (!time.empty() && !(stamp && stamp->has_date))
          xml.field(point, "time", time).expected("a date such as 2025-03-01T08:01:30Z");
        if (!stamp) {
          ++raw.left_out["without a time"];
          continue;
        }
        raw.add(name, stamp->seconds, xml.fix(point, "lon", "lat"));
        raw.fixes[first].passage = Passage::absence;
      }
    }
    empty += raw.fixes.size() == before ? 1 : 0;
  }
  if (empty > 0) raw.note(counted(empty, "track") + " without a timed point left out");
  if (has_plans) raw.note("its waypoints and routes are left out, since only a trk is a track");
  raw.settle();
  return raw;
}

// It parses a step at a time, since a tree of the whole file would take many times its size.
RawTracks read_sumo(const Source& source, std::optional<bool> degrees, Notes& notes) {
  const std::string_view text = source.text;
  refuse_too_many_fixes(source.name,
                        occurrences(text, "<vehicle ") + occurrences(text, "<person "));
  RawTracks raw(source.name, notes);
  raw.clock.unit = 1;
  XmlPieces xml(source);
  const std::size_t first_step = text.find("<timestep", text.find("<fcd-export"));
  for (std::size_t start = first_step; start != std::string_view::npos;) {
    const std::size_t next = text.find("<timestep", start + 1);
    const std::size_t end = next != std::string_view::npos
                                ? next
                                : std::min(text.find("</fcd-export", start), text.size());
    if (end == text.size() && text.substr(start).find("</timestep>") == std::string_view::npos) {
      raw.note("it ends in the middle of a step, which is left out");
      break;
    }
    const pugi::xml_node step = xml.parse(start, end);
    const Instant time = time_of_step(xml, step);
    std::optional<Vec2> vehicle;
    for (const pugi::xml_node mover : step.children()) {
      if (mover.type() != pugi::node_element) continue;
      const std::string kind = mover.name();
      const RawFix fix = xml.fix(mover, "x", "y");
      if (kind == "vehicle") vehicle = fix.position;
      // By default SUMO names no rider's vehicle, but lists riders after it, at its very position.
      if (*mover.attribute("vehicle").value() != '\0' ||
          (kind != "vehicle" && vehicle == fix.position)) {
        ++raw.left_out["of passengers and containers inside a vehicle"];
        continue;
      }
      raw.add((kind == "vehicle" ? "" : kind + " ") + as_utf8(mover.attribute("id").value()), time,
              fix);
    }
    start = next;
  }
  if (!degrees &&
      text.substr(0, first_step).find("fcd-output.geo value=\"true\"") != std::string_view::npos) {
    degrees = could_be_degrees(raw);
    raw.note(*degrees ? "its positions are read as degrees, as its settings say; --x x --y y takes "
                        "them as lengths"
                      : "its settings say degrees, but its positions cannot be degrees. They are "
                        "read as lengths, as --x x --y y would have it");
  }
  raw.columns = {"id", "time", {"x", "y"}, degrees.value_or(false)};
  raw.settle();
  return raw;
}

}  // namespace dronetwin
