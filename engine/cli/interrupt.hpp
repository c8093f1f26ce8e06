#pragma once

#include <atomic>

namespace wdmplan::cli {

/// From now on, the first Ctrl-C or SIGTERM sets the returned flag, and a second one kills.
const std::atomic<bool>& catch_interrupts();

}  // namespace wdmplan::cli
