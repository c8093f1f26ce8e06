#pragma once

#include <algorithm>
#include <vector>

#include "cost/diverse_groups.hpp"
#include "cost/problem_base.hpp"
#include "cost/route.hpp"

namespace wdmplan {

/// Returns whether a route has a backup with fewer km than its working path. Hops decide a tie, and
/// where a link has no length.
bool is_backup_shorter(const Network& network, const Route& route);

/// Makes the shorter path of each route its working path, where `may_swap` allows that. Routes of
/// one demand that thus become equal are merged; they must be next to each other.
template <class AnyRoute, class MaySwap>
void put_shorter_paths_first(const Network& network, std::vector<AnyRoute>& routes,
                             const MaySwap& may_swap) {
  std::vector<AnyRoute> kept;
  kept.reserve(routes.size());
  std::ptrdiff_t first_of_demand = 0;
  for (AnyRoute& route : routes) {
    if (is_backup_shorter(network, route) && may_swap(route)) swap_paths(route);
    if (!kept.empty() && kept.back().demand != route.demand) first_of_demand = std::ssize(kept);
    const auto twin =
        std::find_if(kept.begin() + first_of_demand, kept.end(), [&](const AnyRoute& other) {
          return AnyRoute::connection_of(other) == AnyRoute::connection_of(route);
        });
    if (twin == kept.end()) {
      kept.push_back(std::move(route));
    } else {
      twin->amount += route.amount;
    }
  }
  routes = std::move(kept);
}

/// Does the same for every route whose backup keeps all the rules of a working path, and that
/// `is_worth_swapping` accepts.
template <class AnyRoute, class IsWorthSwapping>
void put_shorter_paths_first(const ProblemBase& problem, std::vector<AnyRoute>& routes,
                             const IsWorthSwapping& is_worth_swapping) {
  DiverseGroups groups(problem.graph(), problem.demands());
  for (const Route& route : routes) groups.shift(route.demand, route.path, route.amount);
  // A swap in a diverse group can make room for another.
  for (bool has_swapped = true; has_swapped;) {
    has_swapped = false;
    put_shorter_paths_first(problem.network(), routes, [&](const Route& route) {
      const Request request =
          groups.request(route.demand, problem.demands()[route.demand], problem.protection());
      if (!request.allows_swap(problem.graph(), route.backup) || !is_worth_swapping(route))
        return false;
      groups.shift(route.demand, route.path, -route.amount);
      groups.shift(route.demand, route.backup, route.amount);
      has_swapped = has_swapped || request.is_diverse;
      return true;
    });
  }
}

template <class AnyRoute>
void put_shorter_paths_first(const ProblemBase& problem, std::vector<AnyRoute>& routes) {
  put_shorter_paths_first(problem, routes, [](const Route& /*route*/) { return true; });
}

}  // namespace wdmplan
