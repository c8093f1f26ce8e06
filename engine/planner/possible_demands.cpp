#include "engine/planner/possible_demands.hpp"

#include <algorithm>

#include "cost/impossible_demands.hpp"

namespace wdmplan {

Design solve_for_possible_demands(const Scenario& scenario, const Control& control,
                                  const std::function<Design(const Scenario&)>& solve) {
  const Instance& instance = scenario.instance;
  if (!has_route_rules(instance.demands)) return solve(scenario);
  constexpr double kMostShareOfTime = 0.3;
  const Control screening = control.with_share_of_time(kMostShareOfTime);
  const std::vector<Unrouted> refused =
      find_impossible_demands(ProblemBase(instance.network, instance.demands, instance.protection),
                              [&](std::size_t work) { return screening.is_late(work); });
  if (refused.empty()) return solve(scenario);

  Scenario possible = scenario;
  PerDemand<Demand>& demands = possible.instance.demands;
  for (const Unrouted& one : refused) demands[one.demand].amount = 0;
  Settings& settings = possible.options.settings;
  if (std::erase_if(settings.start,
                    [&](const Route& route) { return demands[route.demand].amount == 0; }) > 0)
    settings.start_details.reset();

  Design design = solve(possible);
  design.unrouted.insert(design.unrouted.end(), refused.begin(), refused.end());
  std::ranges::stable_sort(design.unrouted, {}, &Unrouted::demand);
  return design;
}

}  // namespace wdmplan
