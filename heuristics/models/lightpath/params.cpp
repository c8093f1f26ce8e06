// Derives the annealing temperatures of a two-layer search from the mean price of a fiber.

#include "heuristics/models/lightpath/params.hpp"

namespace wdmplan::lightpath {

Params optical_params(const OpticalProblem& problem) {
  const OpticalEvaluator empty(problem);
  CostEstimate per_wavelength = 0;
  for (const LinkId link : problem.graph().links())
    per_wavelength += empty.amortised_cost(link, {});
  const CostEstimate fiber = per_wavelength *
                             static_cast<CostEstimate>(problem.catalog().wavelengths) /
                             static_cast<CostEstimate>(problem.graph().link_count() + 1);
  Params params = Params::for_steps(fiber, fiber);
  params.hop_penalty = 0.3;
  return params;
}

Params two_layer_params(const Params& traffic, const OpticalProblem& problem) {
  Params params = optical_params(problem);
  params.start_temperature = std::max(params.start_temperature, traffic.start_temperature);
  params.end_temperature = std::min(params.end_temperature, traffic.end_temperature);
  return params;
}

}  // namespace wdmplan::lightpath
