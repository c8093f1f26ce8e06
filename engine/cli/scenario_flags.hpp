#pragma once

#include "engine/cli/command.hpp"
#include "engine/cli/outputs.hpp"
#include "engine/document/override.hpp"
#include "engine/io/scenario_reader.hpp"
#include "engine/support/input_error.hpp"

namespace wdmplan::cli {

constexpr const char* kInputHelp =
    "A scenario, or a network in CSV, xlsx, SNDlib, GML, GraphML, JSON or n2p";

/// Returns a command's own flags, followed by those that override a scenario's keys.
std::vector<Flag> with_scenario_flags(std::vector<Flag> flags);

/// Reads the operand as a scenario, and applies those flags and then each `--set`. Throws
/// InputError if one of the outputs would overwrite a file that it read.
Scenario load_scenario(const Arguments& arguments, const Outputs& outputs);

/// Returns the flags' changes to the scenario, in the order in which they apply.
std::vector<Override> overrides_of(const Arguments& arguments);
/// Reads the scenario in the same way, and prints its warnings. A network that is too large for its
/// default demands gets a warning, not an error.
ScenarioFile load_scenario_file(const Arguments& arguments, Diagnostics& diagnostics);

/// Returns the flags, without their dashes, as a map, so that they are checked like scenario keys.
Document flags_as_map(const Arguments& arguments, const char* command);

}  // namespace wdmplan::cli
