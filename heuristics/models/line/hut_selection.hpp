#pragma once

#include "cost/models/line/regeneration.hpp"

namespace wdmplan::line {

/// Returns the fewest huts (amplifier sites along a link) between two stops, in either direction,
/// that keep every span between amplifiers within `km` and within the limit on polarisation mode
/// dispersion (PMD). Each amplifier goes to the farthest hut in reach, as in the greedy
/// breadth-first search of Birkan et al. (2005). Returns nothing if two neighbouring stops are too
/// far apart.
std::optional<Huts> select_huts(const Optics& optics, LinkId link, double km, Stop from, Stop to);

/// A link's candidate amplifier placements, from sparse to dense. Each link budget (a limit on span
/// length, with the number of spans that it allows) gives one placement; among those with equally
/// many huts, the one for the shortest spans is kept. A link that is already built has only its
/// existing placement, and an unusable link has none.
using PlacementCandidates = std::vector<std::shared_ptr<const AmplifierPlacement>>;
PerLink<PlacementCandidates> list_placement_candidates(const Problem& problem);

/// Returns the placements of Birkan et al.: for each link, the candidate that makes one full fiber
/// cheapest when every wavelength is converted at both ends (opaque). Ties go to the densest.
AmplifierPlacements per_link_placements(const Problem& problem,
                                        const PerLink<PlacementCandidates>& placement_candidates);

/// Returns, for each link, the candidate that lets a signal go farthest between regenerators.
AmplifierPlacements long_reach_placements(const PerLink<PlacementCandidates>& placement_candidates);

/// Returns the placements that are provably optimal for opaque traffic: each link's sparsest
/// candidate that needs no regenerator, if no other is cheaper at any load. The entry is null where
/// that cannot be shown.
AmplifierPlacements unbeatable_opaque_placements(
    const Problem& problem, const PerLink<PlacementCandidates>& placement_candidates);

}  // namespace wdmplan::line
