#pragma once

#include "cost/step_cost/catalog.hpp"
#include "cost/step_cost/standing.hpp"
#include "engine/io/input_error.hpp"
#include "engine/plan.hpp"
#include "engine/verify/violation.hpp"

namespace wdmplan::step_cost {

/// Counts the equipment that the routes need, and checks the fiber limit, the cost and the bill.
/// It restates the tariff on purpose: with `cost/` it shares the catalog's numbers and no logic.
void check_equipment(const Plan& plan, const Catalog& catalog, const Standing& standing,
                     Violations& violations, Remarks& remarks);

}  // namespace wdmplan::step_cost
