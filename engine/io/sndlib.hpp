#pragma once

#include "engine/io/document.hpp"
#include "engine/io/input_error.hpp"

namespace wdmplan {

/// Translates an SNDlib native network or demand matrix into the `network` and `demands` keys of
/// a scenario. Self-loops are dropped, one-way twins paired, and planar coordinates left out.
Document parse_sndlib(std::string_view text, const Origin& origin, Remarks& remarks);

}  // namespace wdmplan
