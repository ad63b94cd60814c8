#pragma once

#include <exception>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace dronetwin {

/// An open file. Every failure throws, with the file's name and the system's reason.
class FileHandle {
 public:
  /// `shown` names it in messages; `flags` are those of open(2).
  FileHandle(const std::filesystem::path& path, int flags, std::filesystem::path shown);
  FileHandle(const FileHandle&) = delete;
  FileHandle& operator=(const FileHandle&) = delete;
  ~FileHandle();

  void write(std::string_view bytes) const;
  /// Waits until the disk has it all. Some file systems report being full only now.
  void sync() const;
  int descriptor() const { return descriptor_; }
  [[noreturn]] void fail() const;

 private:
  std::filesystem::path shown_;
  int descriptor_;
};

/// A file that appears whole or not at all: it is written beside its place and renamed into it.
/// A failure to write is thrown only when the file is finished, so that the work goes on.
class OutputFile {
 public:
  explicit OutputFile(const std::filesystem::path& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view text);
  /// From now on it keeps in memory what the disk does not take, so that it can be read back.
  void keep_readable() { is_kept_ = true; }
  /// Hands all that was written to `take`, in pieces.
  void read_back(const std::function<void(std::string_view)>& take) const;
  /// Gets it all onto the disk, but not yet into its place.
  void finish();
  void commit();

 private:
  void flush();

  std::filesystem::path place_;
  std::filesystem::path draft_;
  FileHandle file_;
  std::string buffer_;
  std::uint64_t on_disk_ = 0;
  std::exception_ptr failure_;
  bool is_kept_ = false;
  bool finished_ = false;
};

void write_file(const std::filesystem::path& path, std::string_view text);

/// Gives the path back, unless its ending is that of another type of file than `ending`.
const std::string& named_as(std::string_view ending, const std::string& path);

/// True for what a killed process may have left of an `OutputFile`.
bool is_draft(const std::filesystem::path& path);

}  // namespace dronetwin
