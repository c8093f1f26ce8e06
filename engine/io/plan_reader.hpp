#pragma once

#include <string>
#include <vector>

#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"
#include "engine/document/value.hpp"
#include "engine/support/input_error.hpp"

namespace wdmplan {

struct PlanFile {
  Plan plan;
  /// Faults that a `Plan` cannot hold, such as a path over an unknown link. With any, the design
  /// is not to be used.
  Violations faults;
};

/// Reads a plan file without verifying the design. It ignores keys that other programs add to the
/// root, the routes or the bill. Throws InputError if the file is no plan, or one of a newer
/// version.
PlanFile read_plan(const std::string& path, Diagnostics& diagnostics);
/// Does the same for a plan that has been parsed, but leaves out its warnings.
PlanFile read_plan(const Value& root, Diagnostics& diagnostics);

/// Tests whether a document is a plan, as opposed to a scenario.
bool is_plan(const Value& root);
/// Tests whether a document is a plan whose amounts are Gbit/s, whatever their `rate`.
bool is_plan_in_gbps(const Value& root);
/// Returns the warnings that a document keeps, if it is a plan.
std::vector<std::string> saved_warnings(const Value& root);
/// Adds those warnings to the diagnostics, marked as coming from an earlier plan.
void inherit_warnings(const Value& root, Diagnostics& diagnostics);

/// Loads and verifies the plan that a key names.
Plan read_valid_plan(const Value& key, std::string_view model);

/// Returns the plan's violations. If the file has faults it returns only those, as the other checks
/// would report nothing but their consequences.
Violations verify(const PlanFile& file, Diagnostics& diagnostics);

}  // namespace wdmplan
