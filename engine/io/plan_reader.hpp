#pragma once

#include <string>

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

/// Throws InputError if the file is no plan, or one of a newer version. It does not judge the
/// design, and it passes over keys that other programs add to the root, routes or bill.
PlanFile read_plan(const std::string& path, Diagnostics& diagnostics);

/// The `PlanLoader` that the readers give to a model.
Plan read_valid_plan(const Value& key, std::string_view model);

/// The file's faults if it has any, as other checks would report only their consequences; otherwise
/// the plan's violations.
Violations verify(const PlanFile& file, Diagnostics& diagnostics);

}  // namespace wdmplan
