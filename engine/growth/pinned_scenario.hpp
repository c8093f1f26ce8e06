#pragma once

#include <span>

#include "engine/growth/growth.hpp"

// The algorithms know nothing of kept routes. For them, each kept route is a demand of its own, a
// *part*, whose paths are pinned. The parts follow the real demands, which shrink by as much.
namespace wdmplan {

/// Returns the instance that the algorithms solve, which has a part for each kept route. It has no
/// `growth`, and is otherwise the same if there are none. `more` are further routes to pin, whose
/// regenerators stay free.
Instance with_pinned_parts(const Instance& instance, std::span<const Route> more = {});

/// Does the same for a scenario, and limits its start routes to the traffic that is not kept.
Scenario with_pinned_parts(const Scenario& scenario);

/// Turns a design for an instance with parts into one for the real instance. `pinned` may ask for
/// less than the real demands; the rest is then unrouted, for lack of room beside the live traffic.
Design merge_parts(Design design, const Instance& pinned, const Instance& instance);

}  // namespace wdmplan
