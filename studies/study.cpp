#include "studies/study.hpp"

#include <nlohmann/json.hpp>

#include "io/files/json.hpp"
#include "studies/catalogue.hpp"

namespace dronetwin {

Source Origin::read(const Field& file) {
  Source source = file.contents() != nullptr ? decode(file.text(), *file.contents())
                                             : read_source(file.text(), file.encoding());
  files.insert(source.files.begin(), source.files.end());
  return source;
}

NamedScenario Origin::scene(const Given& name, const ScenarioOptions& changes) {
  NamedScenario named = changes.applied_to(name);
  files.insert(named.files.begin(), named.files.end());
  notes.insert(notes.end(), named.notes.begin(), named.notes.end());
  return named;
}

Identity Origin::identity(const FolderKind& kind) const {
  Json given{{"command", kind.name}};
  if (!arguments)
    return {.kind = kind, .text = json_text(given), .inputs = files, .is_unique = true};
  std::vector<Option> harmless = OutputOptions().options();
  harmless.push_back(json_option());
  for (const auto& [name, values] : arguments->by_flag()) {
    if (std::ranges::count(harmless, name, &Option::flag) > 0) continue;
    for (const Field& value : values) given[name].push_back(as_utf8(value.text()));
  }
  return {kind, json_text(given), files};
}

std::shared_ptr<OutputFolder> claim_folder(const std::filesystem::path& path, Identity identity,
                                           bool force) {
  // Those of every study, so that `force` can clear away the results of another.
  static constexpr std::array kKinds{kRunFolder,        kFramesFolder,    kSweepFolder,
                                     kFrontsFolder,     kWhatIfFolder,    kScheduleFolder,
                                     kFidelityFolder,   kAuditFolder,     kInferFolder,
                                     kImportanceFolder, kSimulationFolder};
  return std::make_shared<OutputFolder>(path, std::move(identity), force, kKinds);
}

Option json_option() {
  return {"json", "", "Prints one JSON object, and nothing else", Option::Kind::on_off};
}

}  // namespace dronetwin
