#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/files/json.hpp"

namespace dronetwin::test {

struct Outcome {
  int status = 0;  ///< as a shell gives it: 128 and the number of a fatal signal
  std::string out;
  std::string err;
};

using CsvRecord = std::map<std::string, std::string>;

/// A temporary folder in which shell commands run, with the built programs on the path.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  std::filesystem::path operator/(std::string_view name) const { return folder_ / name; }
  void write(std::string_view name, std::string_view text) const;
  std::string read(std::string_view name) const;
  bool has(std::string_view name) const { return std::filesystem::exists(folder_ / name); }
  /// The contents of every file of a folder, by name.
  std::map<std::string, std::string> files(std::string_view name) const;
  /// A CSV file without quoted cells.
  std::vector<CsvRecord> csv(std::string_view name) const;

  Outcome run(const std::string& command) const;
  /// What the command prints under `--json`. Throws if it fails.
  Json json(const std::string& command) const;
  /// Starts one program, and gives its process id for `finish`.
  pid_t start(const std::string& command) const;
  /// Likewise, but returns once the program has added to a `file` that was not empty. It has then
  /// stopped itself, and SIGCONT lets it go on. Throws if it ends instead.
  pid_t start_and_stop(const std::string& command, std::string_view file) const;
  Outcome finish(pid_t process) const;

 private:
  pid_t spawn(const std::string& script) const;

  std::filesystem::path folder_;
  mutable std::vector<pid_t> started_;
};

std::string read_file(const std::filesystem::path& path);
/// A file of the project's source.
std::filesystem::path source_path(std::string_view name);
/// The start of a command line of dronetwin-mpi; nothing where that cannot run.
std::optional<std::string> on_three_ranks();
/// The start of a command line whose program can write no file larger than this.
std::string under_file_limit(int kilobytes);
/// The contents of the fenced blocks of one language in a page of the docs.
std::vector<std::string> code_blocks(const std::filesystem::path& page, std::string_view language);
/// Waits for a condition. It throws after a minute, so that a test fails and does not hang.
void wait_until(const std::function<bool()>& condition);
/// The message of the `InputError` that `action` throws; empty if there is none.
std::string refusal(const std::function<void()>& action);

}  // namespace dronetwin::test
