#pragma once

#include <string>

#include "engine/io/input_error.hpp"
#include "engine/plan.hpp"
#include "engine/verify/violation.hpp"

namespace wdmplan {

struct PlanFile {
  Plan plan;
  /// Faults that a `Plan` cannot hold, such as a path over an unknown link. With any, the design
  /// is not to be used.
  Violations faults;
};

/// Throws InputError if the file is no plan, or one of a newer version. It does not judge the
/// design, and it passes over keys that other programs add to the root, routes or bill.
PlanFile read_plan(const std::string& path, Remarks& remarks);

/// The file's faults if it has any, as other checks would report only their consequences; otherwise
/// the plan's violations.
Violations verify(const PlanFile& file, Remarks& remarks);

}  // namespace wdmplan
