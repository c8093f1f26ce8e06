#include "engine/planner/possible_demands.hpp"

#include <algorithm>
#include <set>

#include "cost/impossible_demands.hpp"

namespace wdmplan {
namespace {

std::vector<Unrouted> impossible_in(const Instance& instance, const Control& control) {
  constexpr double kMostShareOfTime = 0.3;
  const Control screening = control.with_share_of_time(kMostShareOfTime);
  return find_impossible_demands(
      ProblemBase(instance.network, instance.demands, instance.protection),
      [&](std::size_t work) { return screening.is_late(work); });
}

Scenario without(Scenario scenario, std::span<const Unrouted> left_out) {
  PerDemand<Demand>& demands = scenario.instance.demands;
  for (const Unrouted& one : left_out) demands[one.demand].amount = 0;
  Settings& settings = scenario.options.settings;
  if (std::erase_if(settings.start,
                    [&](const Route& route) { return demands[route.demand].amount == 0; }) > 0)
    settings.start_details.reset();
  return scenario;
}

/// Returns the demands that found no room at all, and may have had a claim on the path of a refused
/// demand of their diverse group.
std::vector<Unrouted> idle_claimants(const PerDemand<Demand>& demands, const Design& design,
                                     std::span<const Unrouted> refused) {
  std::set<std::string_view> groups;
  for (const Unrouted& one : refused) groups.insert(demands[one.demand].service->diverse);
  groups.erase("");
  std::vector<Unrouted> idle = design.unrouted;
  std::erase_if(idle, [&](const Unrouted& one) {
    const Demand& demand = demands[one.demand];
    return one.amount < demand.amount || !groups.contains(demand.service->diverse);
  });
  return idle;
}

void add_unrouted(Design& design, std::span<const Unrouted> more) {
  design.unrouted.insert(design.unrouted.end(), more.begin(), more.end());
  std::ranges::stable_sort(design.unrouted, {}, &Unrouted::demand);
}

}  // namespace

Design solve_for_possible_demands(const Scenario& scenario, const Control& control,
                                  const std::function<Design(const Scenario&)>& solve) {
  if (!has_route_rules(scenario.instance.demands)) return solve(scenario);
  const std::vector<Unrouted> refused = impossible_in(scenario.instance, control);
  if (refused.empty()) return solve(scenario);
  Design design = solve(without(scenario, refused));

  // A demand that is not carried must not keep another of its group out.
  if (const auto idle = idle_claimants(scenario.instance.demands, design, refused); !idle.empty()) {
    Scenario rest = without(scenario, idle);
    if (!control.was_cut_off() && impossible_in(rest.instance, control).size() < refused.size()) {
      rest.options.settings.start = std::move(design.routes);
      rest.options.settings.start_details.reset();
      design = solve_for_possible_demands(rest, control, solve);
      add_unrouted(design, idle);
      return design;
    }
  }
  add_unrouted(design, refused);
  return design;
}

}  // namespace wdmplan
