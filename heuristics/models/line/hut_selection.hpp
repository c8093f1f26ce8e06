#pragma once

#include "cost/models/line/regeneration.hpp"

namespace wdmplan::line {

/// The fewest huts between two stops, in either direction, that keep every span within a length and
/// within the PMD limit. This is the paper's greedy breadth-first search: each amplifier goes to
/// the farthest hut in reach. Empty if a gap is too wide.
std::optional<Huts> select_huts(const Optics& optics, LinkId link, double km, Stop from, Stop to);

/// A link's lines from sparse to dense: for each number of huts that some budget needs, the line of
/// the shortest such budget. A link in use has only the line that stands, and an unusable one none.
using PlacementCandidates = std::vector<std::shared_ptr<const AmplifierPlacement>>;
PerLink<PlacementCandidates> list_placement_candidates(const Problem& problem);

/// The paper's choice: the line that makes one full opaque fiber cheapest; of equals, the densest.
AmplifierPlacements per_link_placements(const Problem& problem,
                                        const PerLink<PlacementCandidates>& placement_candidates);

/// The lines that take a signal farthest between regenerators.
AmplifierPlacements long_reach_placements(const PerLink<PlacementCandidates>& placement_candidates);

/// For opaque traffic: each link's sparsest line without regenerators, if no other line is cheaper
/// at any load. Null where that cannot be shown.
AmplifierPlacements unbeatable_opaque_placements(
    const Problem& problem, const PerLink<PlacementCandidates>& placement_candidates);

}  // namespace wdmplan::line
