#include "engine/growth/plan_diff.hpp"

namespace wdmplan {

PlanDiff compare_plans(const Plan& old, const Plan& plan) {
  PlanDiff diff{compare_equipment(old, plan), compare_traffic(old, plan)};
  PerDemand<char> stays(old.instance.demands.size());
  PerDemand<char> is_known(plan.instance.demands.size());
  for (const DemandMatch& match : diff.traffic.matches) {
    if (match.is_surplus) continue;
    stays[match.old_demand] = 1;
    is_known[match.demand] = 1;
    const Demand& before = old.instance.demands[match.old_demand];
    const Demand& after = plan.instance.demands[match.demand];
    if (before.amount != after.amount || before.protection_or(old.instance.protection) !=
                                             after.protection_or(plan.instance.protection))
      diff.changed.push_back(match);
  }
  for (const DemandId id : stays.ids()) {
    if (stays[id] == 0) diff.removed.push_back(id);
  }
  for (const DemandId id : is_known.ids()) {
    if (is_known[id] == 0) diff.added.push_back(id);
    if (diff.traffic.moved_by_demand[id] > RouteSharer::kNothing) diff.moved.push_back(id);
  }
  return diff;
}

}  // namespace wdmplan
