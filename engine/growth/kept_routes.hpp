#pragma once

#include <span>

#include "engine/growth/growth.hpp"
#include "engine/support/input_error.hpp"

namespace wdmplan {

/// Chooses what `keep: routes` keeps of an old instance's routes: all that the new demands still
/// ask for, and that is valid. A demand that may not be split takes its whole amount on its route.
/// Each cause that forces traffic to move gets one warning.
KeptRoutes choose_kept_routes(const Instance& old, std::span<const LiveRoute> old_routes,
                              const Instance& instance, Diagnostics& diagnostics);

}  // namespace wdmplan
