#include "gui/model/link.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cctype>
#include <charconv>

#include "gui/model/exports.hpp"
#include "io/scene/check.hpp"
#include "io/scene/options.hpp"
#include "io/scene/settings.hpp"
#include "io/scene/write.hpp"

namespace dronetwin {
namespace {

/// Browsers take longer ones, but hardly any way to send a link does.
constexpr std::size_t kLongestLink = 60'000;

struct LinkOptions : OptionTable {
  using OptionTable::OptionTable;

  Given scene = add({"scene", "NAME", "A built-in scene"});
  Given lesson = add({"lesson", "N", "A built-in lesson"});
  Given yaml = add({"yaml", "TEXT", "A whole scene or lesson"});
  GivenNumber<std::size_t> length =
      add_number<std::size_t>({"length", "N", "The bytes of that text"}, {0, 1e9});
  ScenarioOptions scenario = include<ScenarioOptions>();
  Given view = add({"view", "NAME", "The view"});
  GivenNumber<Time> tick = add_number<Time>({"tick", "N", "The tick to pause at"}, {0, kMostSteps});
  Given theme = add({"theme", "NAME", "The colours"});
  Given present = add_switch("present", "Presents");
};

std::string percent_encoded(std::string_view text) {
  std::string encoded;
  for (const unsigned char c : text) {
    const bool is_plain = c < 0x80 && (std::isalnum(c) != 0 ||
                                       std::string_view("-_.:,=").find(static_cast<char>(c)) !=
                                           std::string_view::npos);
    encoded += is_plain ? std::string{static_cast<char>(c)} : fmt::format("%{:02X}", c);
  }
  return encoded;
}

std::string percent_decoded(std::string_view text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    auto byte = static_cast<unsigned char>(text[at]);
    if (byte == '%') {
      const std::string_view digits = text.substr(at + 1, 2);
      if (std::from_chars(digits.data(), digits.data() + digits.size(), byte, 16).ptr -
              digits.data() !=
          2)
        throw InputError(
            "found a % without two hexadecimal digits; the link may have been cut short");
      at += 2;
    }
    decoded += static_cast<char>(byte);
  }
  return as_utf8(decoded);
}

Arguments link_arguments(std::string_view text) {
  const std::vector<Option> options = LinkOptions().options();
  std::vector<std::string> keys;
  keys.reserve(options.size());
  for (const Option& option : options) keys.push_back(option.flag().substr(2));
  const std::vector<std::string_view> names(keys.begin(), keys.end());
  Arguments arguments;
  for (const std::string_view part : split(text, '&')) {
    if (part.empty()) continue;
    const std::size_t equals = std::min(part.find('='), part.size());
    const std::size_t key = Field(percent_decoded(part.substr(0, equals)), {}).choice("key", names);
    arguments.add(options[key].flag(),
                  equals == part.size() ? "true" : percent_decoded(part.substr(equals + 1)));
  }
  return arguments;
}

/// A link may name only what is built in, since its reader has other files than its writer.
Field built_in_name(const Field& given, const Shelf& shelf) {
  std::vector<std::string_view> names;
  for (const BuiltinFile& file : builtin_files(shelf)) names.push_back(file.name);
  return {builtin_reference(names[given.choice(shelf.noun, names)]), given.place()};
}

/// Part of a scene could be a scene too, so the link says beforehand how long the text is.
std::string yaml_part(std::string_view text) {
  return fmt::format("length={}&yaml={}", text.size(), percent_encoded(text));
}

std::optional<std::string> lesson_part(const Session& session) {
  if (!session.lesson || session.lesson->lesson.is_edited ||
      !(session.timeline.script() == session.lesson->run().scenario))
    return std::nullopt;
  const Lesson& lesson = session.lesson->lesson;
  if (const auto number = number_of(lesson)) return fmt::format("lesson={}", *number);
  return lesson.text.empty() ? std::nullopt : std::optional(yaml_part(lesson.text));
}

std::optional<std::string> built_in_scene_part(const Session& session) {
  const std::vector<BuiltinFile> files = builtin_files(kScenes);
  if (std::ranges::count(files, session.label(), &BuiltinFile::name) == 0) return std::nullopt;
  const Scenario& wanted = session.timeline.script();
  Scenario stored = load_scenario(builtin_reference(session.label())).scenario;
  stored.changes = wanted.changes;
  std::optional<std::vector<std::string>> edits = edits_to_reach(stored, wanted);
  if (!edits) return std::nullopt;
  if (!wanted.changes.empty())
    edits->push_back("changes=" + settings_json(wanted, Traces::in_full)["changes"].dump());
  std::string part = "scene=" + session.label();
  for (const std::string& edit : *edits) part.append("&set=").append(percent_encoded(edit));
  return part;
}

}  // namespace

std::string link_of(const Session& session) {
  if (const std::optional<std::string> lesson = lesson_part(session);
      lesson && lesson->size() < kLongestLink)
    return *lesson;
  std::optional<std::string> link = built_in_scene_part(session);
  if (!link) link = yaml_part(scenario_yaml(session.timeline.script()));
  if (link->size() > kLongestLink)
    throw InputError(
        fmt::format("this scene would need a link of {}, and the limit is {}. Save the scene, and "
                    "send its file",
                    counted(link->size(), "character"), grouped(kLongestLink)));
  return fmt::format("{}&tick={}&view={}", *link, session.timeline.goal(), view_name(session.view));
}

PageLink::PageLink(std::string_view text) {
  const LinkOptions given(link_arguments(text));
  if (given.scene.all.size() + given.lesson.all.size() + given.yaml.all.size() > 1)
    throw InputError("found several of scene, lesson and yaml; expected one");
  if (given.length && given.length.value() != given.yaml.text().value_or("").size())
    throw InputError("its scene does not have the stated length; the link may have been cut short");
  const std::vector<Edit> edits = given.scenario.edits();
  if (given.lesson) {
    lesson_ =
        load_lesson(parse_number(given.lesson->text()) ? *given.lesson
                                                       : built_in_name(*given.lesson, kLessons));
  } else if (given.yaml && holds_lesson(given.yaml->text())) {
    lesson_ = read_lesson({"link", decode("link", given.yaml->text()), std::filesystem::path()});
  } else if (given.yaml) {
    scene_.scenario = read_scenario(decode("link", given.yaml->text()));
    scene_.label = scene_.scenario.scene.name.empty() ? "link" : scene_.scenario.scene.name;
  } else {
    scene_ = load_scenario(given.scene ? built_in_name(*given.scene, kScenes)
                                       : Field(builtin_reference(kDefaultScene), {}));
    source_ = builtin_reference(scene_.label);
  }
  if (lesson_) {
    lesson_->apply(edits);
    scene_ = {lesson_->scene, lesson_->first.scenario};
  } else {
    scene_.scenario = edited(scene_.scenario, edits, scene_.label);
  }
  if (given.view) view_ = read_view(*given.view);
  if (given.theme)
    dark = given.theme->choice("theme", std::to_array<std::string_view>({"light", "dark"})) == 1;
  tick_ = given.tick.number();
  presents = given.present && given.present->flag();
}

void PageLink::open_in(Session& session) const {
  if (lesson_) {
    session.start_lesson(*lesson_);
  } else {
    session.load(scene_, source_);
    session.view = View::worlds;
    session.playing = true;
  }
  session.view = view_.value_or(session.view);
  if (tick_) session.seek(*tick_);
}

}  // namespace dronetwin
