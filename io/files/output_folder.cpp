#include "io/files/output_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include <array>
#include <fstream>

#include "io/text/input_error.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

/// Every file of fixed name that some command writes.
constexpr auto kResultFiles =
    std::to_array<std::string_view>({"summary.json", "config.yaml", "steps.csv", "physical.csv",
                                     "digital.csv", "pheromones.graphml", "run.svg"});

bool file_holds(const std::filesystem::path& path, std::string_view text) {
  std::ifstream file(path, std::ios::binary);
  std::string found(text.size() + 1, '\0');
  file.read(found.data(), std::ssize(found));
  found.resize(static_cast<std::size_t>(file.gcount()));
  return found == text;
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
  holds_the_same_ = file_holds(path_ / identity_.file, identity_.text);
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
  for (const std::string_view name : kResultFiles) {
    if (!std::filesystem::exists(path_ / name)) continue;
    throw InputError(
        {path_.string()},
        fmt::format(
            "this folder holds other results ({}); choose another, or replace them with --force",
            name));
  }
}

OutputFile& OutputFolder::add(std::string_view name) { return files_.emplace_back(path_ / name); }

void OutputFolder::commit() {
  if (!holds_the_same_) add(identity_.file, identity_.text);
  for (OutputFile& file : files_) file.finish();
  for (OutputFile& file : files_) file.commit();
  files_.clear();
  holds_the_same_ = true;
}

}  // namespace dronetwin
