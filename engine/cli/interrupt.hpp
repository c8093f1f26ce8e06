#pragma once

#include <atomic>

namespace wdmplan::cli {

/// Installs signal handlers: the first Ctrl-C or SIGTERM sets the returned flag, and a second one
/// kills the program.
const std::atomic<bool>& catch_interrupts();

}  // namespace wdmplan::cli
