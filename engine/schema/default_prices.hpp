#pragma once

#include "engine/support/input_error.hpp"
#include "graph/network.hpp"

namespace wdmplan {

/// Notes that a scenario's catalog gives no price of its own.
void note_default_prices(Diagnostics& diagnostics);

/// Warns if that has been noted and some link has a price. The default prices are in no currency,
/// so a lease in dollars would outweigh all equipment.
void warn_of_link_prices(const Network& network, Diagnostics& diagnostics);

}  // namespace wdmplan
