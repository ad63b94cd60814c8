#include "io/files/output_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include <algorithm>
#include <array>
#include <set>

#include "io/text/input_error.hpp"
#include "io/text/strings.hpp"
#include "studies/parallel.hpp"

namespace dronetwin {
namespace {

/// True for a name that some command writes.
bool is_result(const std::string& name) {
  constexpr auto kNames = std::to_array<std::string_view>({"summary.json",
                                                           "config.yaml",
                                                           "steps.csv",
                                                           "physical.csv",
                                                           "digital.csv",
                                                           "pheromones.graphml",
                                                           "run.svg",
                                                           "experiment.yaml",
                                                           "runs.csv",
                                                           "fronts.csv",
                                                           "report.html",
                                                           "fronts-deviation.svg",
                                                           "fronts-forecast.svg",
                                                           "bytes.svg",
                                                           "strategies.svg",
                                                           "example.svg",
                                                           "command.json",
                                                           "schedule.svg",
                                                           "whatif.svg",
                                                           "alignment.csv",
                                                           "alignment.svg",
                                                           "fidelity.csv",
                                                           "fidelity.svg",
                                                           "ranks.csv",
                                                           "audit.svg",
                                                           "learning.svg",
                                                           "policy.yaml",
                                                           "model.yaml",
                                                           "scene.yaml",
                                                           "events.csv"});
  const auto numbered = [&](std::string_view start, std::string_view end) {
    return name.starts_with(start) && name.ends_with(end) &&
           name.find_first_not_of("0123456789", start.size()) == name.size() - end.size();
  };
  return numbered("scenario-", ".svg") || numbered("frame-", ".png") ||
         numbered("alignment-", ".csv") || numbered("alignment-", ".svg") ||
         std::ranges::find(kNames, name) != kNames.end();
}

std::set<std::filesystem::path> results_in(const std::filesystem::path& folder) {
  std::set<std::filesystem::path> results;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (is_result(entry.path().filename())) results.insert(entry.path());
  }
  return results;
}

bool has_identity(const std::filesystem::path& folder, const Identity& identity) {
  try {
    const Source found =
        read_source(folder / identity.file, std::max(kLargestDocument, 2 * identity.text.size()));
    return found.text == identity.text ||
           (identity.rewritten != nullptr && identity.rewritten(found) == identity.text);
  } catch (const std::runtime_error&) {
    return false;
  }
}

}  // namespace

OutputFolder::OutputFolder(std::filesystem::path path, Identity identity, bool force)
    : path_(std::move(path)), identity_(std::move(identity)) {
  std::error_code error;
  if (path_.empty()) throw InputError("found an empty name; expected a folder for the results");
  if (std::filesystem::exists(path_, error) && !std::filesystem::is_directory(path_, error)) {
    throw InputError({path_.string()}, "found a file; expected a folder for the results");
  }
  created_ = std::filesystem::create_directories(path_, error);
  if (error) throw std::system_error(error, "cannot make the folder " + path_.string());
  lock();
  holds_the_same_ = has_identity(path_, identity_);
  if (!holds_the_same_ && !force) refuse_other_results();
  for (const auto& entry : std::filesystem::directory_iterator(path_)) {
    if (is_draft(entry.path())) std::filesystem::remove(entry.path(), error);
  }
}

OutputFolder::~OutputFolder() {
  files_.clear();
  std::error_code ignored;
  if (created_) std::filesystem::remove(path_, ignored);  // only if it is still empty
}

// The system lifts the lock however the process ends. A file system without locks goes unguarded.
void OutputFolder::lock() {
  lock_.emplace(path_, O_RDONLY | O_DIRECTORY, path_);
  if (::flock(lock_->descriptor(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError(
        {path_.string()},
        "another dronetwin process is writing to this folder; wait for it, or choose another");
  }
}

void OutputFolder::refuse_other_results() const {
  const std::set<std::filesystem::path> results = results_in(path_);
  if (results.empty()) return;
  throw InputError(
      {path_.string()},
      fmt::format(
          "this folder holds other results ({}); choose another, or replace them with --force",
          results.begin()->filename().string()));
}

void OutputFolder::remove_results() const {
  for (const std::filesystem::path& result : results_in(path_)) std::filesystem::remove(result);
}

OutputFile& OutputFolder::add(std::string_view name) { return files_.emplace_back(path_ / name); }

void OutputFolder::commit() {
  if (!holds_the_same_) add(identity_.file, identity_.text);
  std::vector<OutputFile*> unfinished;
  for (OutputFile& file : files_) unfinished.push_back(&file);
  for_each_in_parallel(unfinished.size(), [&](std::size_t i) { unfinished[i]->finish(); });
  if (!holds_the_same_) remove_results();
  for (OutputFile& file : files_) file.commit();
  files_.clear();
  holds_the_same_ = true;
}

}  // namespace dronetwin
