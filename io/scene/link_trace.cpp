#include "io/scene/link_trace.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

#include "io/text/gzip.hpp"

namespace dronetwin {

namespace {

/// Written in place, so many still fit into a scene.
constexpr std::size_t kMostTraceLines = 5'000'000;
constexpr double kLatestMillisecond = 1e9;

/// In a file, each line has one millisecond. Written in place, spaces part them too.
SharedTrace parse_trace(std::string name, std::string_view text, Place place, bool is_a_file) {
  std::vector<std::int64_t> milliseconds;
  const auto ends_a_number = [=](char c) { return c == '\n' || (c == ' ' && !is_a_file); };
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = static_cast<std::size_t>(std::find_if(text.begin() + start, text.end(), ends_a_number) -
                                   text.begin());
    place.line += is_a_file ? 1 : 0;
    const std::string_view word = trimmed(text.substr(start, end - start));
    if (word.empty() || word.starts_with('#')) continue;
    double value = 0;
    if (read_leading_number(word, value) != word.size() || !(value >= 0) ||
        value != std::floor(value))
      Field(word, place)
          .expected(
              "a trace in the format of Mahimahi, with one whole number of milliseconds on each "
              "line");
    if (value > kLatestMillisecond)
      Field(word, place)
          .expected("at most 1,000,000,000 milliseconds, counted from the start of the trace");
    if (!milliseconds.empty() && value < static_cast<double>(milliseconds.back()))
      throw InputError(place, fmt::format("found {} after {}; expected milliseconds that never "
                                          "fall, each a moment at which 1,500 bytes may leave",
                                          word, milliseconds.back()));
    if (milliseconds.size() == kMostTraceLines)
      throw InputError(place, "found more than the limit of " + counted(kMostTraceLines, "line"));
    milliseconds.push_back(static_cast<std::int64_t>(value));
  }
  if (is_a_file) place.line = 0;
  if (milliseconds.empty() || milliseconds.back() == 0)
    throw InputError(
        place,
        "found no millisecond above 0; expected one, since the last says when the trace repeats");
  return {std::make_shared<const CapacityTrace>(std::move(name), std::move(milliseconds))};
}

}  // namespace

SharedTrace read_trace(const Source& source) {
  return parse_trace(as_utf8(unpacked_name(source.name).filename().string()), source.text,
                     {source.name}, true);
}

SharedTrace read_trace(const Field& field) {
  if (field.is_mapping()) {
    const Mapping keys = field.mapping({"name", "milliseconds"});
    const Field list = keys.at("milliseconds");
    return parse_trace(keys.find("name") ? keys.at("name").text() : "trace", list.text(),
                       list.place(), false);
  }
  if (!field.is_scalar() || field.text().empty()) field.expected("the path of a trace, or none");
  return read_trace(
      read_source(std::filesystem::path(field.place().file).parent_path() / field.text()));
}

Json trace_json(const CapacityTrace& trace) {
  return {{"name", trace.name()},
          {"milliseconds", fmt::format("{}", fmt::join(trace.milliseconds(), " "))}};
}

}  // namespace dronetwin
