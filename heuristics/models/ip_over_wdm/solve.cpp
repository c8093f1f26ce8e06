#include "heuristics/models/ip_over_wdm/solve.hpp"

#include "cost/models/ip_over_wdm/ledger.hpp"
#include "heuristics/models/ip_over_wdm/backbone.hpp"
#include "heuristics/models/ip_over_wdm/lower_bound.hpp"
#include "heuristics/models/ip_over_wdm/sizing.hpp"
#include "heuristics/models/lightpath/solve.hpp"

namespace wdmplan::ip_over_wdm {

Solution<lightpath::Blueprint> solve(const Problem& problem, const Settings& settings,
                                     const Control& control) {
  lightpath::LayeredTask<Ledger> task{
      problem.optical(), problem.demands(), !problem.has_routers(), "optical_nodes",
      [&problem](const PerLink<Quote>& tolls, const Pricing& pricing) {
        return Ledger(problem, tolls, pricing);
      }};
  if (problem.has_routers()) task.pack = std::bind_front(pack_backbone, std::cref(problem));
  if (can_resize(problem)) task.refine = std::bind_front(resize_lightpaths, std::cref(problem));
  return lightpath::LayeredSolver(task, settings, control).run([&problem] {
    return make_lower_bound(problem);
  });
}

}  // namespace wdmplan::ip_over_wdm
