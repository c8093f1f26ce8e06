#include "engine/cli/interrupt.hpp"

#include <csignal>
#include <cstdint>
#include <ctime>

namespace wdmplan::cli {
namespace {

/// Signals this close together count as one request, since `timeout` and job schedulers signal a
/// process and then its group.
constexpr std::int64_t kEchoNanoseconds = 50'000'000;

std::atomic<bool> interrupted = false;
std::atomic<std::int64_t> first_signal_time = 0;
static_assert(std::atomic<std::int64_t>::is_always_lock_free, "a signal handler cannot lock");

void on_signal(int signal) {
  timespec clock{};
  clock_gettime(CLOCK_MONOTONIC, &clock);
  const std::int64_t now = std::int64_t{clock.tv_sec} * 1'000'000'000 + clock.tv_nsec;
  std::int64_t first = 0;
  if (first_signal_time.compare_exchange_strong(first, now)) {
    interrupted = true;
  } else if (now - first > kEchoNanoseconds) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

}  // namespace

const std::atomic<bool>& catch_interrupts() {
  struct sigaction action{};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return interrupted;
}

}  // namespace wdmplan::cli
