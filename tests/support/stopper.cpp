// Loaded into a program by `Sandbox::start_and_stop`. The program stops itself at a known point of
// its work, which a signal from outside could only race for.
#include <dlfcn.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>

namespace {

bool adds_to_the_watched_file(int descriptor) {
  const char* path = std::getenv("STOP_AFTER_ADDING_TO");
  struct stat watched {};
  struct stat written {};
  return path != nullptr && stat(path, &watched) == 0 && fstat(descriptor, &written) == 0 &&
         watched.st_dev == written.st_dev && watched.st_ino == written.st_ino &&
         written.st_size > 0;
}

}  // namespace

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc's names are reserved.
extern "C" [[gnu::visibility("default")]] ssize_t write(int descriptor, const void* bytes,
                                                        size_t count) {
  static const auto real_write = reinterpret_cast<decltype(&write)>(dlsym(RTLD_NEXT, "write"));
  static std::atomic<bool> has_stopped = false;
  const bool stops = adds_to_the_watched_file(descriptor) && !has_stopped.exchange(true);
  const ssize_t written = real_write(descriptor, bytes, count);
  if (stops) std::raise(SIGSTOP);
  return written;
}
