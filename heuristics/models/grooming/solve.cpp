// Solves the `grooming` model, which packs circuits into wavelengths. An opaque network switches
// every circuit in an electrical cross-connect (EXC) at each node, so it needs only one layer of
// routing. The other architectures need two: circuits over lightpaths, and lightpaths over fibers.

#include "heuristics/models/grooming/solve.hpp"

#include "cost/models/grooming/bill.hpp"
#include "cost/models/grooming/multi_hop_evaluator.hpp"
#include "cost/models/grooming/opaque_evaluator.hpp"
#include "cost/unrouted_diagnosis.hpp"
#include "heuristics/models/grooming/lower_bound.hpp"
#include "heuristics/models/grooming/opaque_diagnosis.hpp"
#include "heuristics/models/lightpath/solve.hpp"
#include "heuristics/route_search/one_layer.hpp"

namespace wdmplan::grooming {
namespace {

/// Returns temperatures between the price of a device and that of a fiber or a cross-connect unit.
Params opaque_params(const Problem& problem) {
  const Catalog& catalog = problem.catalog();
  CostEstimate fibers = 0;
  for (const LinkId link : problem.graph().links())
    fibers += as_estimate(problem.first_fiber_price(link));
  CostEstimate device = kInfiniteCost;
  for (std::size_t rate = 0; rate < catalog.rates.size(); ++rate)
    device = std::min(device, as_estimate(problem.mixer().transponder_price(rate) +
                                          2 * catalog.rates[rate].port));
  const CostEstimate step =
      std::max({fibers / static_cast<CostEstimate>(problem.graph().link_count() + 1),
                as_estimate(catalog.exc.upgrade), device});
  return Params::for_steps(step, std::min(4 * device, step));
}

/// Returns temperatures for the traffic layer, which suit the mean price of a lightpath's devices.
Params multi_hop_params(const Problem& problem) {
  const Mixer& mixer = problem.mixer();
  CostEstimate sum = 0;
  for (std::size_t rate = 0; rate < mixer.rate_count(); ++rate)
    sum += as_estimate(mixer.transponder_price(rate));
  const CostEstimate step = sum / static_cast<CostEstimate>(mixer.rate_count());
  return Params::for_steps(step, step);
}

}  // namespace

SolveResult<lightpath::LightpathSolution> solve(const Problem& problem, const Settings& settings,
                                                const Control& control) {
  const auto make_bound = std::bind_front(make_lower_bound, std::cref(problem));
  if (problem.architecture() == Architecture::opaque) {
    const auto make_evaluator = [&problem](const RouterOptions& router_options) {
      return OpaqueEvaluator(problem, router_options);
    };
    auto [routes, unrouted, bound, notes] = solve_one_layer(
        make_evaluator, settings.start, make_bound, opaque_params(problem), settings, control);
    unrouted = control.was_cut_off() ? list_untried(missing_amounts(problem.demands(), routes))
                                     : explain_opaque(problem, routes);
    return {equip_links(problem, std::move(routes)), std::move(unrouted), bound, std::move(notes)};
  }
  const lightpath::TwoLayerTask<MultiHopEvaluator> task{
      problem.optical(),
      problem.demands(),
      problem.architecture() == Architecture::transparent,
      "oxc.max_fibers",
      multi_hop_params(problem),
      [&problem](const PerLink<CostEstimate>& lightpath_costs,
                 const RouterOptions& router_options) {
        return MultiHopEvaluator(problem, lightpath_costs, router_options);
      }};
  return lightpath::TwoLayerSolver(task, settings, control).run(make_bound);
}

}  // namespace wdmplan::grooming
