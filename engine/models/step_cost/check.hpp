#pragma once

#include "cost/models/step_cost/catalog.hpp"
#include "cost/models/step_cost/existing_equipment.hpp"
#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"
#include "engine/support/input_error.hpp"

namespace wdmplan::step_cost {

/// Counts the equipment that the routes need, and checks the fiber limit, the cost and the bill. It
/// restates the pricing rules on purpose: it shares the catalog's numbers with `cost/`, and no
/// logic.
void check_equipment(const Plan& plan, const Catalog& catalog, const ExistingEquipment& existing,
                     Violations& violations, Diagnostics& diagnostics);

}  // namespace wdmplan::step_cost
