#include "cli/interrupt.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <ctime>

namespace dronetwin {
namespace {

/// When the first request came, in seconds; 0 before it.
std::atomic<std::time_t> requested_at = 0;

void on_interrupt(int /*signal*/) {
  // Tools such as `timeout` signal twice at once, which is not a user losing patience.
  std::time_t first = 0;
  const std::time_t now = std::time(nullptr);
  if (!requested_at.compare_exchange_strong(first, now) && now > first + 1) _exit(130);
}

}  // namespace

void install_signal_handlers() {
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, on_interrupt);
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);
}

bool interrupt_requested() { return requested_at.load(std::memory_order_relaxed) != 0; }

void throw_if_interrupted() {
  if (interrupt_requested()) throw Interrupted();
}

}  // namespace dronetwin
