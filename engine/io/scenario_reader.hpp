#pragma once

#include <span>
#include <string>

#include "engine/io/input_error.hpp"
#include "engine/io/override.hpp"
#include "engine/scenario.hpp"

namespace wdmplan {

/// Reads a scenario or a bare network file, with the files that it names, after applying the
/// overrides in order. Throws InputError at the first fault.
Scenario read_scenario(const std::string& path, std::span<const Override> overrides,
                       Remarks& remarks);

}  // namespace wdmplan
