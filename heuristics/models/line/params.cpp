// Derives the annealing temperatures of the `line` model from the mean price of lighting a link.

#include "heuristics/models/line/params.hpp"

namespace wdmplan::line {

Params search_params(const Problem& problem, const AmplifierPlacements& placements) {
  CostEstimate first_steps = 0;
  for (const auto& placement : placements) {
    if (placement) first_steps += as_estimate(problem.link_cover(placement->huts.size())(1).cost);
  }
  // Amplifiers and muxes may be free.
  const Catalog& catalog = problem.catalog();
  const CostEstimate step = std::max(first_steps / static_cast<CostEstimate>(placements.size() + 1),
                                     as_estimate(catalog.terminal + catalog.regenerator));
  return {.start_temperature = 0.25 * step + 1,
          .end_temperature = 0.01 * step + 1,
          .split_penalty = 1.5};
}

}  // namespace wdmplan::line
