#pragma once

#include <span>
#include <string_view>

#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"
#include "engine/support/input_error.hpp"

namespace wdmplan {

/// Checks a plan's cost and bill against the equipment that the model's checker found it to need.
/// `own_items` names every item that the model can bill, besides the links' own prices.
///
/// The bill must add up to the cost and list exactly what is needed, though it may omit free items.
/// Other programs may itemise differently. An item whose lines name no node, link or hut is
/// compared by its total. Unknown items may stand for any equipment, so a bill that has them gets a
/// warning, and must only add up and list no more at a site than is needed there.
void check_price(const Plan& plan, const Bill& needed, std::span<const std::string_view> own_items,
                 Violations& violations, Diagnostics& diagnostics);

}  // namespace wdmplan
