#pragma once

#include <span>
#include <string>

#include "engine/core/scenario.hpp"
#include "engine/document/override.hpp"
#include "engine/support/input_error.hpp"

namespace wdmplan {

/// A scenario, and the file that it was read from.
struct ScenarioFile {
  Scenario scenario;
  Document document;  ///< With the overrides applied.
  /// Set if the scenario has no demands and so cannot be planned; it says why.
  std::optional<std::string> lack_of_demands;
};

/// Reads a scenario, a plan or a bare network file, with the files that it names, after applying
/// the overrides in order. Without a path, they are all that it has. Throws InputError at the first
/// fault.
ScenarioFile read_scenario_file(const std::optional<std::string>& path,
                                std::span<const Override> overrides, Diagnostics& diagnostics);

/// Does the same, but also refuses a scenario that cannot be planned for lack of demands.
Scenario read_scenario(const std::optional<std::string>& path, std::span<const Override> overrides,
                       Diagnostics& diagnostics);

}  // namespace wdmplan
