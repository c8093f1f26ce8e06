#pragma once

#include "heuristics/construct/constructive.hpp"
#include "heuristics/route_search/first_routes.hpp"
#include "heuristics/route_search/ledger_walker.hpp"
#include "heuristics/route_search/route_space.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan {

/// Runs any algorithm on a model that is one `PathLedger`. `make_ledger` turns a `Pricing` into an
/// empty ledger. The caller explains what is unrouted.
template <class MakeLedger, class MakeBound>
Solution<std::vector<Route>> solve_one_layer(const MakeLedger& make_ledger,
                                             std::span<const Route> start,
                                             const MakeBound& make_bound, const Settings& settings,
                                             const Control& control) {
  Solution<std::vector<Route>> solution;
  const auto empty = make_ledger(Pricing{.is_hasty = true});
  if (is_constructive(settings.algorithm)) {
    const std::size_t k = default_k(empty.graph().node_count(), empty.protection());
    solution.plan = construct(make_ledger, k, settings, control, solution.notes).routes;
    return solution;
  }
  RouteSpace<std::remove_const_t<decltype(empty)>> space(empty, first_routes(empty, start));
  space.commit();
  auto result = anneal(std::move(space), !start.empty(), make_bound, settings, control);
  solution.plan = std::move(result.best.routes);
  solution.lower_bound = result.lower_bound;
  return solution;
}

}  // namespace wdmplan
