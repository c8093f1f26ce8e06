#pragma once

#include "engine/cli/command.hpp"
#include "engine/document/override.hpp"
#include "engine/io/scenario_reader.hpp"
#include "engine/support/input_error.hpp"
#include "engine/support/output_file.hpp"

namespace wdmplan::cli {

constexpr const char* kInputHelp =
    "A scenario, or a network in CSV, xlsx, SNDlib, GML, GraphML, JSON or n2p";

/// Returns a command's own flags, followed by those that override a scenario's keys.
std::vector<Flag> with_scenario_flags(std::vector<Flag> flags);

/// Opens an output file. Throws InputError if the path is the command's own input.
OutputFile open_output(const Arguments& arguments, const std::string& path);

/// Reads the operand as a scenario, applies those flags and then each `--set`, and prints the
/// warnings.
Scenario load_scenario(const Arguments& arguments, Diagnostics& diagnostics);

/// Returns the flags' changes to the scenario, in the order in which they apply.
std::vector<Override> overrides_of(const Arguments& arguments);
/// Works like `load_scenario`, but only warns if the network is too large for its default demands.
ScenarioFile load_scenario_file(const Arguments& arguments, Diagnostics& diagnostics);

/// Returns the flags, without their dashes, as a map, so that they are checked like scenario keys.
Document flags_as_map(const Arguments& arguments, const char* command);

/// Tests whether two paths name the same file, even if it does not exist yet.
bool is_same_file(const std::string& one, const std::string& other);

}  // namespace wdmplan::cli
