#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace dronetwin {

/// Which files one command writes into its folder.
struct FolderKind {
  std::string_view name;
  std::string_view
      others;  ///< beside the next two, with spaces between; a star stands for a number
  std::string_view identity = kCommandFile;    ///< says what the results are of
  std::string_view telltale = "summary.json";  ///< no user would have it beside that one
  bool resumes = false;  ///< The telltale holds rows, from which the same command goes on later.

  static constexpr std::string_view kCommandFile = "command.json";

  /// Names the file that says which release wrote those rows.
  std::string release_file() const { return std::string(telltale) + ".release"; }
  /// Returns true for the files that say what a folder is of, which a commit writes itself.
  bool is_label(std::string_view file) const { return file == identity || file == release_file(); }
  bool has(std::string_view file) const;
  /// True if that command wrote the results in the folder.
  bool wrote(const std::filesystem::path& folder) const;
};

}  // namespace dronetwin
