// Derives the annealing temperatures of the `line` model from the mean price of lighting a link.

#include "heuristics/models/line/params.hpp"

namespace wdmplan::line {

Params search_params(const Problem& problem, const AmplifierPlacements& placements) {
  CostEstimate first_steps = 0;
  CostEstimate link_charges = 0;  // The part of those steps that is due to the links' own prices.
  for (const LinkId link : placements.ids()) {
    if (!placements[link]) continue;
    const FiberTerms& terms = problem.new_fiber_terms(link);
    first_steps += as_estimate(problem.link_cover(link, placements[link]->huts.size())(1).cost);
    link_charges += as_estimate(terms.fiber_price + terms.setup_price);
  }
  // Amplifiers and muxes may be free.
  const auto mean_step = [&](CostEstimate sum) {
    return std::max(sum / static_cast<CostEstimate>(placements.size() + 1),
                    as_estimate(problem.catalog().terminal + problem.catalog().regenerator));
  };
  // The search starts hot enough to choose among links, and ends cold enough to choose equipment.
  return {.start_temperature = 0.25 * mean_step(first_steps) + 1,
          .end_temperature = 0.01 * mean_step(first_steps - link_charges) + 1,
          .split_penalty = 1.5};
}

}  // namespace wdmplan::line
