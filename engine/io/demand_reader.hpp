#pragma once

#include "cost/demand.hpp"
#include "engine/schema/name_index.hpp"

namespace wdmplan {

/// Reads the ends and pins of `{from, to, amount, path, backup}`, and leaves the amount at 1.
/// Every name must be known; nothing else is checked.
Demand read_demand_ends(const Value& entry, const NetworkNames& names);

/// Also reads the amount, which must be whole, and refuses a demand from a node to itself.
Demand read_demand(const Value& entry, const NetworkNames& names, bool rounds_up = false);

}  // namespace wdmplan
