#pragma once

#include <optional>

#include "io/files/output_file.hpp"

namespace dronetwin {

/// While it lives, no other process or thread gets one on the same folder.
class FolderLock {
 public:
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  std::filesystem::path path_;
  std::optional<FileHandle> file_;
};

}  // namespace dronetwin
