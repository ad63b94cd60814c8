#include "io/files/output_folder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <fstream>
#include <utility>

#include "io/text/input_error.hpp"
#include "io/text/strings.hpp"
#include "io/version.hpp"

namespace dronetwin {
namespace {

bool has_identity(const std::filesystem::path& folder, const Identity& identity) {
  try {
    const Source found = decode("", read_bytes(folder / identity.kind.identity,
                                               std::max(kLargestFile, 2 * identity.text.size())));
    return found.text == identity.text ||
           (identity.rewritten != nullptr && identity.rewritten(found) == identity.text);
  } catch (const std::runtime_error&) {
    return false;
  }
}

}  // namespace

OutputFolder::OutputFolder(std::filesystem::path path, Identity identity, bool force,
                           std::span<const FolderKind> known)
    : path_(std::move(path)), identity_(std::move(identity)), known_(known) {
  std::error_code error;
  if (path_.empty()) throw InputError("found an empty name; expected a folder for the results");
  if (std::filesystem::exists(path_, error) && !std::filesystem::is_directory(path_, error)) {
    throw InputError({path_.string()}, "found a file; expected a folder for the results");
  }
  created_ = std::filesystem::create_directories(path_, error);
  if (error) throw std::system_error(error, "cannot make the folder " + path_.string());
  lock_.emplace(path_);
  holds_the_same_ = !identity_.is_unique && has_identity(path_, identity_);
  refuse_losses(force);
  for (const auto& entry : std::filesystem::directory_iterator(path_)) {
    if (is_draft(entry.path())) std::filesystem::remove(entry.path(), error);
  }
}

OutputFolder::~OutputFolder() {
  files_.clear();
  lock_.reset();
  std::error_code ignored;
  if (created_) std::filesystem::remove(path_, ignored);  // only if it is still empty
}

std::set<std::string> OutputFolder::files_in_the_way() const {
  const auto earlier =
      std::ranges::find_if(known_, [&](const FolderKind& kind) { return kind.wrote(path_); });
  std::set<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(path_)) {
    const std::string name = entry.path().filename();
    if (identity_.kind.has(name) || (earlier != known_.end() && earlier->has(name)))
      names.insert(name);
  }
  return names;
}

void OutputFolder::refuse_losses(bool force) const {
  const std::set<std::string> names = files_in_the_way();
  for (const std::string& name : names) {
    std::error_code error;
    if (!identity_.inputs.contains(weakly_canonical(path_ / name, error)) ||
        (holds_the_same_ && name == identity_.kind.identity))
      continue;
    throw InputError(
        {(path_ / name).string()},
        "this is an input, and the results would replace it; choose another folder for them");
  }
  if (holds_the_same_ || force || names.empty()) return;
  throw InputError(
      {path_.string()},
      fmt::format("this folder holds other results; choose another, or give --force to delete {}",
                  shortened(fmt::format("{}", fmt::join(names, ", ")), 300)));
}

bool OutputFolder::claims(const std::filesystem::path& file) const {
  std::error_code error;
  return equivalent(absolute(file, error).parent_path(), path_, error) &&
         identity_.kind.has(file.filename().string());
}

OutputFile& OutputFolder::add(std::string_view name) { return files_.emplace_back(path_ / name); }

std::vector<OutputFile*> OutputFolder::drafts() {
  std::vector<OutputFile*> drafts;
  for (OutputFile& file : files_) drafts.push_back(&file);
  return drafts;
}

void OutputFolder::commit() {
  if (!holds_the_same_) add(identity_.kind.identity, identity_.text);
  for (OutputFile& file : files_) file.finish();
  for (const std::string& name : holds_the_same_ ? std::set<std::string>{} : files_in_the_way())
    std::filesystem::remove(path_ / name);
  if (identity_.kind.resumes && !is_marked_) mark_release();
  for (OutputFile& file : files_) file.commit();
  files_.clear();
  holds_the_same_ = true;
  drop_repeated_rows();
}

// Any release may correct a result, and any edit may change a user's function, so the rows of two
// are never mixed. The mark comes last, so that no interruption leaves it beside other rows.
void OutputFolder::mark_release() {
  const std::filesystem::path mark = path_ / identity_.kind.release_file();
  const std::string release = std::string(version()) + "\n";
  const std::string text = release + identity_.own_code.value_or("functions without a version\n");
  const std::string found = exists(mark) ? read_bytes(mark) : "";
  if (found != text || !identity_.own_code) {
    if (found.starts_with(release))
      doubted_rows_ = path_ / name_to_set_aside(rows_set_aside().size());
    set_rows_aside();
    write_file(mark, text);
  }
  is_marked_ = true;
}

void OutputFolder::drop_repeated_rows() {
  std::ifstream old_rows(doubted_rows_, std::ios::binary);
  std::ifstream new_rows(path_ / identity_.kind.telltale, std::ios::binary);
  using Bytes = std::istreambuf_iterator<char>;
  if (old_rows && new_rows &&
      std::mismatch(Bytes(old_rows), Bytes(), Bytes(new_rows), Bytes()).first == Bytes())
    std::filesystem::remove(std::exchange(doubted_rows_, {}));
}

void OutputFolder::set_rows_aside() const {
  const std::filesystem::path rows = path_ / identity_.kind.telltale;
  if (exists(rows))
    std::filesystem::rename(rows, path_ / name_to_set_aside(rows_set_aside().size()));
}

std::string OutputFolder::name_to_set_aside(std::size_t earlier) const {
  return fmt::format("old-{}-{}", earlier + 1, identity_.kind.telltale);
}

std::vector<std::string> OutputFolder::rows_set_aside() const {
  std::vector<std::string> names;
  while (exists(path_ / name_to_set_aside(names.size())))
    names.push_back(name_to_set_aside(names.size()));
  return names;
}

void OutputFolder::remove_reports() {
  for (const std::string& name : files_in_the_way()) {
    const FolderKind& kind = identity_.kind;
    if (!kind.is_label(name) && name != kind.telltale) std::filesystem::remove(path_ / name);
  }
}

}  // namespace dronetwin
