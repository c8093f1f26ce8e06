#pragma once

#include "engine/sweep/grid.hpp"

namespace wdmplan::sweep {

/// Reads a sweep file. The overrides apply to every point, after the file's `set`. Throws
/// InputError for a fault in the file, a missing scenario, or a key that no scenario has.
Grid read_grid(const std::string& path, std::span<const Override> overrides,
               Diagnostics& diagnostics);

}  // namespace wdmplan::sweep
