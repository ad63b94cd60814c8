#include "support/sandbox.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>
#include <thread>

#include "io/text/input_error.hpp"
#include "io/text/strings.hpp"

namespace dronetwin::test {

Sandbox::Sandbox() {
  std::string name = (std::filesystem::temp_directory_path() / "dronetwin-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  folder_ = name;
}

Sandbox::~Sandbox() {
  // A test that failed may not have come to end its program.
  for (const pid_t process : started_) {
    if (waitpid(process, nullptr, WNOHANG) != 0) continue;
    kill(process, SIGKILL);
    waitpid(process, nullptr, 0);
  }
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

void Sandbox::write(std::string_view name, std::string_view text) const {
  std::filesystem::create_directories((folder_ / name).parent_path());
  std::ofstream(folder_ / name, std::ios::binary) << text;
}

std::string Sandbox::read(std::string_view name) const { return read_file(folder_ / name); }

std::map<std::string, std::string> Sandbox::files(std::string_view name) const {
  std::map<std::string, std::string> contents;
  for (const auto& entry : std::filesystem::directory_iterator(folder_ / name)) {
    contents[entry.path().filename()] = read_file(entry.path());
  }
  return contents;
}

std::vector<CsvRecord> Sandbox::csv(std::string_view name) const {
  const std::string text = read(name);
  const std::vector<std::string_view> lines = split(text, '\n');
  const std::vector<std::string_view> header = split(lines.front(), ',');
  std::vector<CsvRecord> records;
  for (std::size_t line = 1; line + 1 < lines.size(); ++line) {
    const std::vector<std::string_view> cells = split(lines[line], ',');
    CsvRecord& record = records.emplace_back();
    for (std::size_t i = 0; i < cells.size(); ++i) record[std::string(header.at(i))] = cells[i];
  }
  return records;
}

pid_t Sandbox::spawn(const std::string& script) const {
  const std::string whole =
      fmt::format("cd '{}'; exec </dev/null >.out-$$ 2>.err-$$; PATH='{}':$PATH\n{}",
                  folder_.string(), DRONETWIN_BIN_DIR, script);
  const std::array<const char*, 4> arguments{"bash", "-c", whole.c_str(), nullptr};
  pid_t process = 0;
  if (posix_spawnp(&process, "bash", nullptr, nullptr, const_cast<char* const*>(arguments.data()),
                   environ) != 0) {
    throw std::runtime_error("cannot start bash");
  }
  return process;
}

pid_t Sandbox::start(const std::string& command) const {
  return started_.emplace_back(spawn("exec " + command));
}

pid_t Sandbox::start_and_stop(const std::string& command, std::string_view file) const {
  // LD_PRELOAD cannot hold a path with a space, and the address sanitizer wants to be loaded first.
  if (!has(".stopper.so"))
    std::filesystem::create_symlink(DRONETWIN_STOPPER, folder_ / ".stopper.so");
  const pid_t process = start(fmt::format(
      "env LD_PRELOAD=./.stopper.so ASAN_OPTIONS=$ASAN_OPTIONS:verify_asan_link_order=0 "
      "STOP_AFTER_ADDING_TO='{}' {}",
      file, command));
  int status = 0;
  waitpid(process, &status, WUNTRACED);
  if (!WIFSTOPPED(status))
    throw std::runtime_error(command + " did not stop: " + read(fmt::format(".err-{}", process)));
  return process;
}

Outcome Sandbox::finish(pid_t process) const {
  int status = 0;
  waitpid(process, &status, 0);
  return {WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status),
          read(fmt::format(".out-{}", process)), read(fmt::format(".err-{}", process))};
}

Outcome Sandbox::run(const std::string& command) const { return finish(spawn(command)); }

Json Sandbox::json(const std::string& command) const {
  const Outcome outcome = run(command + " --json");
  if (outcome.status != 0) throw std::runtime_error(command + " failed: " + outcome.err);
  return Json::parse(outcome.out);
}

std::string read_file(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

std::filesystem::path source_path(std::string_view name) {
  return std::filesystem::path(DRONETWIN_SOURCE_DIR) / name;
}

std::optional<std::string> on_three_ranks() {
  const std::string script = "'" + source_path("tests/support/three-ranks").string() + "'";
  if (Sandbox().run("command -v dronetwin-mpi && " + script).status != 0) return std::nullopt;
  return script + " dronetwin-mpi";
}

std::string under_file_limit(int kilobytes) {
  // The limit would also cut short the files of gcov and of the thread sanitizer, so they get none.
  return fmt::format(
      "ulimit -f {}; GCOV_PREFIX=/dev/null GCOV_ERROR_FILE=/dev/null TMPDIR=/dev/null ", kilobytes);
}

std::vector<std::string> code_blocks(const std::filesystem::path& page, std::string_view language) {
  const std::string text = read_file(page);
  const std::string fence = fmt::format("```{}\n", language);
  std::vector<std::string> blocks;
  for (std::size_t at = 0; (at = text.find(fence, at)) != std::string::npos;) {
    at += fence.size();
    blocks.push_back(text.substr(at, text.find("```", at) - at));
  }
  return blocks;
}

void wait_until(const std::function<bool()>& condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) throw std::runtime_error("waited in vain");
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
}

std::string refusal(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

}  // namespace dronetwin::test
