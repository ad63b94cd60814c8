#include "io/files/result_kinds.hpp"

#include <algorithm>
#include <array>
#include <fstream>

#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

struct KindOfResults {
  std::string_view name;
  std::string_view identity;
  std::string_view telltale;  ///< a file that no user would have beside that one
  std::string_view others;    ///< a star stands for a number
};
constexpr std::string_view kCommandFile = "command.json";
// In the order of `ResultKind`.
constexpr auto kKinds = std::to_array<KindOfResults>({
    {"run", "config.yaml", "steps.csv",
     "summary.json physical.csv digital.csv pheromones.graphml run.svg"},
    {"frames", "config.yaml", "frame-000001.png", "frame-*.png"},
    {"sweep", "experiment.yaml", "runs.csv",
     "summary.json fronts.csv report.html fronts-deviation.svg fronts-forecast.svg scenario-*.svg "
     "bytes.svg strategies.svg example.svg"},
    {"whatif", kCommandFile, "summary.json", "whatif.svg"},
    {"schedule", kCommandFile, "summary.json", "schedule.svg"},
    {"fidelity", kCommandFile, "summary.json",
     "alignment.csv alignment.svg alignment-*.csv alignment-*.svg fidelity.csv fidelity.svg"},
    {"audit", kCommandFile, "summary.json", "ranks.csv audit.svg"},
    {"infer", kCommandFile, "summary.json", "model.yaml policy.yaml learning.svg"},
    {"infer --scene", kCommandFile, "summary.json",
     "model.yaml policy.yaml learning.svg scene.yaml"},
    {"infer --simulate", kCommandFile, "summary.json", "simulated.csv"},
});

const KindOfResults& entry_of(ResultKind kind) { return kKinds[static_cast<std::size_t>(kind)]; }

bool fits_pattern(std::string_view pattern, std::string_view file) {
  const std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return file == pattern;
  const std::size_t end = file.find_first_not_of("0123456789", star);
  return file.starts_with(pattern.substr(0, star)) && end != std::string_view::npos && end > star &&
         file.substr(end) == pattern.substr(star + 1);
}

}  // namespace

std::string_view name_of(ResultKind kind) { return entry_of(kind).name; }
std::string_view identity_file(ResultKind kind) { return entry_of(kind).identity; }

bool is_result_of(ResultKind kind, std::string_view file) {
  const KindOfResults& entry = entry_of(kind);
  return file == entry.identity || file == entry.telltale ||
         std::ranges::any_of(split(entry.others, ' '),
                             [&](std::string_view pattern) { return fits_pattern(pattern, file); });
}

std::optional<ResultKind> kind_of_results_in(const std::filesystem::path& folder) {
  std::string start(64, '\0');
  std::ifstream(folder / kCommandFile).read(start.data(), std::ssize(start));
  for (std::size_t i = 0; i < kKinds.size(); ++i) {
    const KindOfResults& entry = kKinds[i];
    const bool named = entry.identity != kCommandFile ||
                       start.find("\"command\": " + in_quotes(entry.name)) != std::string::npos;
    if (named && exists(folder / entry.identity) && exists(folder / entry.telltale))
      return static_cast<ResultKind>(i);
  }
  return std::nullopt;
}

}  // namespace dronetwin
