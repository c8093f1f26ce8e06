#pragma once

#include "engine/cli/command.hpp"

namespace wdmplan::cli {

/// Runs the command that the arguments name, or prints the help or version that they ask for.
/// Throws InputError for bad usage.
Exit dispatch(std::span<const Command> commands, int argc, const char* const* argv);

}  // namespace wdmplan::cli
