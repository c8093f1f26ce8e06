#pragma once

#include <iosfwd>

#include "engine/failures/availability.hpp"

namespace wdmplan::failures {

/// Writes every failure with all that it hits, and every demand's availability, a line for each.
void write_json(std::ostream& out, const Plan& plan, Outages outages);

}  // namespace wdmplan::failures
