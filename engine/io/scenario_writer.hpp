#pragma once

#include <iosfwd>

#include "engine/io/scenario_reader.hpp"

namespace wdmplan {

/// Writes YAML that reads back as the same scenario, with its network and demands inline. Other
/// keys stay as they were given, so that what was left to a default still is.
void write_scenario(std::ostream& out, const ScenarioFile& file);
/// Writes `groups`, if any demand is in one.
void write_yaml_groups(std::ostream& out, const PerDemand<Demand>& demands);
/// Writes the same scenario as JSON.
void write_scenario_json(std::ostream& out, const ScenarioFile& file);

}  // namespace wdmplan
