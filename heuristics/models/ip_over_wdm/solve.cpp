#include "heuristics/models/ip_over_wdm/solve.hpp"

#include "cost/models/ip_over_wdm/evaluator.hpp"
#include "heuristics/models/ip_over_wdm/backbone.hpp"
#include "heuristics/models/ip_over_wdm/lower_bound.hpp"
#include "heuristics/models/ip_over_wdm/sizing.hpp"
#include "heuristics/models/lightpath/solve.hpp"

namespace wdmplan::ip_over_wdm {

SolveResult<lightpath::LightpathSolution> solve(const Problem& problem, const Settings& settings,
                                                const Control& control) {
  lightpath::TwoLayerTask<Evaluator> task{
      problem.optical(), problem.demands(), !problem.has_routers(), "optical_nodes",
      [&problem](const PerLink<CostEstimate>& lightpath_costs,
                 const RouterOptions& router_options) {
        return Evaluator(problem, lightpath_costs, router_options);
      }};
  if (problem.has_routers()) task.pack = std::bind_front(pack_backbone, std::cref(problem));
  if (can_resize(problem)) task.refine = std::bind_front(resize_lightpaths, std::cref(problem));
  return lightpath::TwoLayerSolver(task, settings, control).run([&problem] {
    return make_lower_bound(problem);
  });
}

}  // namespace wdmplan::ip_over_wdm
