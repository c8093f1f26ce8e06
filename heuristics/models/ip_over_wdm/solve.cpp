#include "heuristics/models/ip_over_wdm/solve.hpp"

#include "cost/models/ip_over_wdm/evaluator.hpp"
#include "heuristics/models/ip_over_wdm/backbone.hpp"
#include "heuristics/models/ip_over_wdm/lower_bound.hpp"
#include "heuristics/models/lightpath/solve.hpp"

namespace wdmplan::ip_over_wdm {
namespace {

/// Returns temperatures for the IP layer, which suit the price of a lightpath with its router
/// ports.
Params traffic_params(const Problem& problem) {
  const auto lightpath = [&problem](std::size_t speed) {
    return as_estimate(problem.lightpath_price(speed)) + 2 * problem.end_rate(speed);
  };
  return Params::for_steps(lightpath(problem.speeds().size() - 1), lightpath(0));
}

}  // namespace

SolveResult<lightpath::LightpathSolution> solve(const Problem& problem, const Settings& settings,
                                                const Control& control) {
  lightpath::TwoLayerTask<Evaluator> task{problem.optical(),
                                          problem.demands(),
                                          !problem.has_routers(),
                                          "optical_nodes",
                                          traffic_params(problem),
                                          [&problem](const PerLink<CostEstimate>& lightpath_costs,
                                                     const RouterOptions& router_options) {
                                            return Evaluator(problem, lightpath_costs,
                                                             router_options);
                                          }};
  if (problem.has_routers()) task.pack = std::bind_front(pack_backbone, std::cref(problem));
  return lightpath::TwoLayerSolver(task, settings, control)
      .run(std::bind_front(make_lower_bound, std::cref(problem)));
}

}  // namespace wdmplan::ip_over_wdm
