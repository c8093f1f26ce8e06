// Lists and chooses amplifier placements link by link. A placement is the set of a link's huts
// (sites along it) that have amplifiers, and a span runs between two neighbouring amplifiers. A
// budget limits the length and number of spans between regenerators. Opaque traffic is converted at
// every node. A `Cover` prices the cheapest equipment for a number of wavelengths.

#include "heuristics/models/line/hut_selection.hpp"

#include <algorithm>

namespace wdmplan::line {
namespace {

/// Returns one link's candidate placements, from sparse to dense, with one per number of huts.
PlacementCandidates list_link_candidates(const Problem& problem, LinkId link) {
  const Optics& optics = problem.optics();
  PlacementCandidates link_candidates;
  const auto add = [&](Huts huts) {
    if (!link_candidates.empty() && link_candidates.back()->huts.size() == huts.size())
      link_candidates.pop_back();
    link_candidates.push_back(
        std::make_shared<AmplifierPlacement>(*optics.light(link, std::move(huts))));
  };
  if (!problem.is_usable(link)) return link_candidates;
  if (const std::optional<Huts>& existing = problem.existing().huts[link]) {
    add(*existing);
    return link_candidates;
  }
  for (const Budget& budget : optics.budgets()) {
    std::optional<Huts> huts =
        select_huts(optics, link, budget.km, 0, optics.sites().last_stop(link));
    if (!huts) break;
    add(std::move(*huts));
  }
  return link_candidates;
}

/// Returns the cost of one full fiber of opaque traffic under a placement, with regenerators as
/// late as possible.
Money full_opaque_fiber_cost(const Problem& problem, LinkId link,
                             const AmplifierPlacement& placement) {
  const Catalog& catalog = problem.catalog();
  const Amount full = catalog.widest_size();
  Money cost = problem.link_cover(link, placement.huts.size())(full).cost;
  Stretch segment;
  for (const Stretch& span : placement.spans) {
    segment += span;
    if (problem.optics().is_valid(segment)) continue;
    cost += full * catalog.regenerator + problem.hut_cover()(full).cost;
    segment = span;
  }
  return cost;
}

/// Returns each link's candidate with the least `key`. Ties go to the densest.
template <class Key>
AmplifierPlacements least_by(const PerLink<PlacementCandidates>& placement_candidates,
                             const Key& key) {
  AmplifierPlacements placements(placement_candidates.size());
  for (const LinkId link : placement_candidates.ids()) {
    for (const auto& placement : placement_candidates[link]) {
      if (!placements[link] || key(link, *placement) <= key(link, *placements[link]))
        placements[link] = placement;
    }
  }
  return placements;
}

}  // namespace

std::optional<Huts> select_huts(const Optics& optics, LinkId link, double km, Stop from, Stop to) {
  const Sites& sites = optics.sites();
  const auto reaches = [&](Stop here, Stop there) {
    const double length = std::abs(sites.km(link, there) - sites.km(link, here));
    return length <= km + Optics::kSlack &&
           length * optics.pmd_per_km(link) <= optics.pmd_limit() + Optics::kSlack;
  };
  const Stop step = to > from ? 1 : -1;
  Huts huts;
  for (Stop here = from; !reaches(here, to); huts.push_back(here)) {
    Stop farthest = here;
    while (reaches(here, farthest + step)) farthest += step;
    if (farthest == here) return std::nullopt;
    here = farthest;
  }
  if (step < 0) std::ranges::reverse(huts);
  return huts;
}

PerLink<PlacementCandidates> list_placement_candidates(const Problem& problem) {
  PerLink<PlacementCandidates> placement_candidates;
  for (const LinkId link : problem.graph().links())
    placement_candidates.push_back(list_link_candidates(problem, link));
  return placement_candidates;
}

AmplifierPlacements per_link_placements(const Problem& problem,
                                        const PerLink<PlacementCandidates>& placement_candidates) {
  return least_by(placement_candidates, [&](LinkId link, const AmplifierPlacement& placement) {
    return full_opaque_fiber_cost(problem, link, placement);
  });
}

AmplifierPlacements unbeatable_opaque_placements(
    const Problem& problem, const PerLink<PlacementCandidates>& placement_candidates) {
  constexpr Amount kMostLoadsToTry = 100'000;
  AmplifierPlacements placements(placement_candidates.size());
  if (problem.total_amount() > kMostLoadsToTry) return placements;
  for (const LinkId link : placement_candidates.ids()) {
    const auto unregenerated = std::ranges::find_if(
        placement_candidates[link],
        [&](const auto& placement) { return problem.optics().is_valid(placement->whole); });
    if (unregenerated == placement_candidates[link].end()) continue;
    // A sparser placement regenerates every wavelength at least once. Check at every load that this
    // costs at least as much as the amplifiers that it saves.
    const Cover& dense = problem.link_cover(link, (*unregenerated)->huts.size());
    const Cover& sparse = problem.link_cover(link, placement_candidates[link].front()->huts.size());
    Amount load =
        &dense == &sparse ? 0 : std::min(problem.total_amount(), problem.load_limit(link));
    while (load > 0 && dense(load).cost <= sparse(load).cost + problem.hut_cover()(load).cost +
                                               load * problem.catalog().regenerator)
      --load;
    if (load == 0) placements[link] = *unregenerated;
  }
  return placements;
}

AmplifierPlacements long_reach_placements(
    const PerLink<PlacementCandidates>& placement_candidates) {
  return least_by(placement_candidates, [](LinkId /*link*/, const AmplifierPlacement& placement) {
    return placement.reach_share;
  });
}

}  // namespace wdmplan::line
