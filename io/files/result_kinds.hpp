#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

// Which files each command writes into its folder.
namespace dronetwin {

enum class ResultKind {
  run,
  frames,
  sweep,
  whatif,
  schedule,
  fidelity,
  audit,
  infer,
  importance,
  simulation
};

std::string_view name_of(ResultKind kind);
/// The file that says what the results are of, such as a run's config.yaml.
std::string_view identity_file(ResultKind kind);
bool is_result_of(ResultKind kind, std::string_view file);

/// What wrote the results in a folder, if they are ours.
std::optional<ResultKind> kind_of_results_in(const std::filesystem::path& folder);

}  // namespace dronetwin
