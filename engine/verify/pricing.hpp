#pragma once

#include <span>
#include <string_view>

#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"
#include "engine/support/input_error.hpp"

namespace wdmplan {

/// Checks a plan's cost and bill against the equipment that a model's checker found it to need.
/// `items` names all that the model can bill.
///
/// The bill must add up to the cost and hold just what is needed, though it may leave out what is
/// free. Other programs may itemise in their own way: an item that is never listed at a site that
/// needs it is compared in total, and a bill with foreign items by its sum alone, with a warning.
void check_price(const Design& design, const Bill& needed, std::span<const std::string_view> items,
                 Violations& violations, Diagnostics& diagnostics);

}  // namespace wdmplan
