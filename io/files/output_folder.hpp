#pragma once

#include <list>
#include <optional>

#include "io/files/output_file.hpp"
#include "io/text/decode.hpp"

namespace dronetwin {

/// The file that says what a folder's results are of, such as a run's config.yaml.
struct Identity {
  std::string file;
  std::string text;
  /// Reads such a file and writes it anew, so that one from an earlier version still matches.
  std::string (*rewritten)(const Source&) = nullptr;
};

/// A folder of results. It belongs to one process at a time, and its files appear together.
class OutputFolder {
 public:
  /// Makes the folder. Unless `force` is set, refuses one that holds results of anything else.
  OutputFolder(std::filesystem::path path, Identity identity, bool force);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  ~OutputFolder();

  const std::filesystem::path& path() const { return path_; }
  /// True if the folder already has this identity.
  bool holds_the_same() const { return holds_the_same_; }

  OutputFile& add(std::string_view name);
  void add(std::string_view name, std::string_view text) { add(name).write(text); }
  /// Puts every added file into its place, once all are on the disk, and the identity with them.
  /// Results of anything else are deleted then.
  void commit();

 private:
  void lock();
  void refuse_other_results() const;
  void remove_results() const;

  std::filesystem::path path_;
  Identity identity_;
  bool created_ = false;
  bool holds_the_same_ = false;
  std::optional<FileHandle> lock_;
  std::list<OutputFile> files_;
};

}  // namespace dronetwin
