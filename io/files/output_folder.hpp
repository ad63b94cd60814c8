#pragma once

#include <list>
#include <optional>
#include <set>
#include <vector>

#include "io/files/folder_kind.hpp"
#include "io/files/folder_lock.hpp"
#include "io/files/output_file.hpp"
#include "io/text/decode.hpp"

namespace dronetwin {

/// What a folder's results are of.
struct Identity {
  FolderKind kind;
  std::string text;  ///< of its kind's identity file
  Inputs inputs{};
  /// Reads such a file and writes it anew, so that one from an earlier version still matches.
  std::string (*rewritten)(const Source&) = nullptr;
  bool is_unique = false;  ///< its text does not tell it from other results, so it matches none
  /// Rows also depend on a user's own functions. This has a line with the version of each, or is
  /// missing if one has no version.
  std::optional<std::string> own_code = "";
};

/// A folder of results. It belongs to one process at a time, and its files appear together.
class OutputFolder {
 public:
  /// Makes the folder. Refuses one in which an input would be lost, and,
  /// unless `force` is set, one that holds results of anything else. Those are told by the `known`
  /// kinds.
  OutputFolder(std::filesystem::path path, Identity identity, bool force,
               std::span<const FolderKind> known);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  ~OutputFolder();

  const std::filesystem::path& path() const { return path_; }
  /// True for one of the files that it may write.
  bool claims(const std::filesystem::path& file) const;

  OutputFile& add(std::string_view name);
  void add(std::string_view name, std::string_view text) { add(name).write(text); }
  /// Those added since the last commit.
  std::vector<OutputFile*> drafts();
  /// Puts every added file into its place, once all are on the disk, and the identity with them.
  /// Results of anything else are deleted then.
  void commit();
  /// Deletes its results, but for the files that tell what they are of.
  void remove_reports();
  /// Renames the file of rows, so that it stays as it is. A commit does that to those of other
  /// code.
  void set_rows_aside() const;
  /// Deletes the rows that were set aside because a user's function might have changed, if the new
  /// rows repeat them all.
  void drop_repeated_rows();
  /// Names the files that were set aside, the oldest first.
  std::vector<std::string> rows_set_aside() const;

 private:
  /// Those with the name of one of its results, or of one of the command that wrote there before.
  std::set<std::string> files_in_the_way() const;
  void refuse_losses(bool force) const;
  void mark_release();
  std::string name_to_set_aside(std::size_t earlier) const;

  std::filesystem::path path_;
  Identity identity_;
  std::span<const FolderKind> known_;
  bool created_ = false;
  bool holds_the_same_ = false;
  bool is_marked_ = false;
  std::filesystem::path doubted_rows_;
  std::optional<FolderLock> lock_;
  std::list<OutputFile> files_;
};

}  // namespace dronetwin
