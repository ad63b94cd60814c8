#include "studies/study.hpp"

#include <nlohmann/json.hpp>

#include "io/files/json.hpp"
#include "io/scene/arguments.hpp"
#include "studies/audit/study.hpp"
#include "studies/fidelity/study.hpp"
#include "studies/infer/study.hpp"
#include "studies/run/study.hpp"
#include "studies/schedule/study.hpp"
#include "studies/sweep/study.hpp"
#include "studies/whatif/study.hpp"

namespace dronetwin {

Source Origin::read(const Field& file, std::optional<std::size_t> largest) {
  Source source = file.contents() != nullptr ? decode(file.text(), *file.contents())
                                             : read_source(file.text(), largest);
  files.insert(source.files.begin(), source.files.end());
  return source;
}

NamedScenario Origin::scene() {
  NamedScenario named = scenario_from(arguments.value());
  files.insert(named.files.begin(), named.files.end());
  notes.insert(notes.end(), named.notes.begin(), named.notes.end());
  return named;
}

Identity Origin::identity(const FolderKind& kind) const {
  Json given{{"command", kind.name}};
  if (!arguments)
    return {.kind = kind, .text = json_text(given), .inputs = files, .is_unique = true};
  for (const auto& [name, values] : arguments->given()) {
    if (name == "--out" || name == "--force" || name == "--json" || name == "--threads") continue;
    for (const Field& value : values) given[name].push_back(as_utf8(value.text()));
  }
  return {kind, json_text(given), files};
}

std::shared_ptr<OutputFolder> claim_folder(const std::filesystem::path& path, Identity identity,
                                           bool force) {
  // Those of every study, so that `force` can clear away the results of another.
  static constexpr std::array kKinds{
      kRunFolder,      kFramesFolder, kSweepFolder, kWhatIfFolder,     kScheduleFolder,
      kFidelityFolder, kAuditFolder,  kInferFolder, kImportanceFolder, kSimulationFolder};
  return std::make_shared<OutputFolder>(path, std::move(identity), force, kKinds);
}

std::size_t threads_from(const Arguments& arguments) {
  return arguments.whole<std::size_t>("--threads", 1, 4096, thread_count());
}

}  // namespace dronetwin
