#pragma once

#include <span>
#include <string_view>

#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"
#include "engine/support/input_error.hpp"

namespace wdmplan {

/// Checks a plan's cost and bill against the equipment that the model's checker found it to need.
/// `items` names every item that the model can bill.
///
/// The bill must add up to the cost and list exactly what is needed, though it may omit free items.
/// Other programs may itemise differently. An item that is never listed at a site that needs it is
/// compared by its total, and a bill with unknown items only by its sum, with a warning.
void check_price(const Design& design, const Bill& needed, std::span<const std::string_view> items,
                 Violations& violations, Diagnostics& diagnostics);

}  // namespace wdmplan
