#pragma once

#include "cost/path_router.hpp"
#include "heuristics/construct/greedy.hpp"

namespace wdmplan {

/// The given routes as far as they fit, and Greedy's for the rest.
template <PathLedger L>
std::vector<Route> first_routes(L ledger, std::span<const Route> given) {
  std::vector<Route> routes;
  typename L::Fitter fitter(ledger);
  PerDemand<Amount> routed(ledger.demand_count());
  for (Route route : given) {
    const Connection way{route.path, route.backup};
    if (std::isinf(price_of_way(ledger, fitter, route.demand, route.amount, way))) continue;
    fitter.complete(ledger, route);
    ledger.add(route);
    routed[route.demand] += route.amount;
    routes.push_back(std::move(route));
  }
  typename L::Router router(ledger);
  Route scratch;
  for (const int pins : {2, 1, 0}) {
    for (const DemandId id : demands_with_pins(ledger, pins)) {
      place(ledger, router, id, ledger.amount(id) - routed[id], scratch,
            [&routes](const Route& route) { routes.push_back(route); });
    }
  }
  return routes;
}

}  // namespace wdmplan
