#pragma once

#include "engine/core/scenario.hpp"
#include "engine/support/input_error.hpp"

namespace wdmplan {

/// Puts the demands of an old instance before the instance's own, for `add_demands`. They keep
/// their rules, their protection and the kinds of their groups. A new demand with an old id
/// replaces the old demand in its place. That gets a warning, as does all that names a node or
/// link that is gone.
void add_old_demands(const Instance& old, Instance& instance, Diagnostics& diagnostics);

}  // namespace wdmplan
