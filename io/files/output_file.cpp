#include "io/files/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cerrno>
#include <fstream>
#include <system_error>
#include <utility>

#include "io/text/input_error.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kDraftPrefix = ".dronetwin-draft-";
constexpr std::size_t kBufferSize = std::size_t{1} << 16;

/// Follows a link, so that the file behind it is replaced and the link stays.
fs::path real_place(const fs::path& path) {
  std::error_code error;
  if (fs::is_directory(path, error) || !path.has_filename()) {
    throw InputError({path.string()}, "found a folder; expected the name of a file to write");
  }
  return fs::is_regular_file(path, error) ? fs::canonical(path) : path;
}

/// A pipe or a device cannot be replaced, and is written directly.
fs::path draft_beside(const fs::path& place) {
  std::error_code error;
  if (fs::is_other(place, error)) return place;
  return place.parent_path() /
         fmt::format("{}{}-{:x}", kDraftPrefix, getpid(), fs::hash_value(place));
}

}  // namespace

FileHandle::FileHandle(const fs::path& path, int flags, fs::path shown)
    : shown_(std::move(shown)), descriptor_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail();
}

FileHandle::~FileHandle() { ::close(descriptor_); }

void FileHandle::fail() const {
  const int reason = errno;
  throw std::system_error(reason, std::generic_category(), "cannot write " + shown_.string());
}

void FileHandle::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

void FileHandle::sync() const {
  if (::fdatasync(descriptor_) != 0 && errno != EINVAL) fail();
}

OutputFile::OutputFile(const fs::path& path)
    : place_(real_place(path)),
      draft_(draft_beside(place_)),
      file_(draft_, O_WRONLY | O_CREAT | O_TRUNC, path) {
  // A private file stays private.
  if (struct stat old{}; draft_ != place_ && ::stat(place_.c_str(), &old) == 0)
    ::fchmod(file_.descriptor(), old.st_mode & 0777);
}

OutputFile::~OutputFile() {
  std::error_code ignored;
  if (draft_ != place_) fs::remove(draft_, ignored);
}

void OutputFile::write(std::string_view text) {
  buffer_ += text;
  if (buffer_.size() >= kBufferSize) flush();
}

void OutputFile::flush() {
  try {
    if (!failure_) file_.write(buffer_);
  } catch (const std::system_error&) {
    failure_ = std::current_exception();
  }
  if (!failure_) on_disk_ += buffer_.size();
  if (!failure_ || !is_kept_) buffer_.clear();
}

void OutputFile::read_back(const std::function<void(std::string_view)>& take) const {
  assert(is_kept_);
  std::ifstream file(draft_, std::ios::binary);
  std::string piece;
  for (std::uint64_t left = on_disk_; left > 0; left -= piece.size()) {
    piece.resize(static_cast<std::size_t>(std::min<std::uint64_t>(left, kBufferSize)));
    if (!file.read(piece.data(), std::ssize(piece))) file_.fail();
    take(piece);
  }
  take(buffer_);
}

void OutputFile::finish() {
  flush();
  if (failure_) std::rethrow_exception(failure_);
  if (!std::exchange(finished_, true)) file_.sync();
}

void OutputFile::commit() {
  finish();
  if (draft_ != place_ && ::rename(draft_.c_str(), place_.c_str()) != 0) file_.fail();
  draft_ = place_;
}

void write_file(const fs::path& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

const std::string& named_as(std::string_view ending, const std::string& path) {
  constexpr auto kEndings = std::to_array<std::string_view>(
      {".yaml", ".xml", ".csv", ".json", ".png", ".jpg", ".svg", ".html"});
  const std::string found = lowered(fs::path(path).extension().string());
  if (found == ending || !find_name(kEndings, found)) return path;
  throw InputError(
      {path}, fmt::format("found the ending {}; expected {}, which is what would be written", found,
                          ending));
}

bool is_draft(const fs::path& path) { return path.filename().string().starts_with(kDraftPrefix); }

}  // namespace dronetwin
