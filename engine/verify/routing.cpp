#include "engine/verify/routing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/support/wording.hpp"
#include "engine/verify/path_rules.hpp"
#include "engine/verify/saturating.hpp"
#include "engine/verify/service_rules.hpp"

namespace wdmplan {

std::string describe(const Instance& instance, DemandId id) {
  const Demand& demand = instance.demands[id];
  const std::string& name = demand.service->id;
  return fmt::format(
      "demand {} ({} to {})", name.empty() ? std::to_string(id.index()) : in_quotes(name),
      instance.network.nodes[demand.from].name, instance.network.nodes[demand.to].name);
}

bool check_routes(const Plan& plan, Violations& violations) {
  const std::size_t before = violations.size();
  const Instance& instance = plan.instance;
  PathRules rules(instance.network);
  std::size_t index = 0;
  const std::function report = [&](std::string_view subject, const Violation& fault) {
    violations.push_back(
        {fault.rule,
         fmt::format("route {} of {}: the {} {}", index,
                     describe(instance, plan.design.routes[index].demand), subject, fault.detail)});
  };
  for (; index < plan.design.routes.size(); ++index) {
    const Route& route = plan.design.routes[index];
    const Demand& demand = instance.demands[route.demand];
    if (!demand.path.empty() && route.path != demand.path)
      report("path", {Rule::ignored_pin, "is not as pinned"});
    if (!demand.backup.empty() && !route.backup.empty() && route.backup != demand.backup)
      report("backup", {Rule::ignored_pin, "is not as pinned"});
    rules.check_connection(route.path, route.backup, demand.from, demand.to,
                           demand.protection_or(instance.protection), report);
  }
  const bool are_sound =
      std::ranges::none_of(std::span(violations).subspan(before), [](const Violation& found) {
        return found.rule == Rule::broken_path || found.rule == Rule::looping_path ||
               found.rule == Rule::needless_backup;
      });
  if (!are_sound) return false;

  for (index = 0; index < plan.design.routes.size(); ++index) {
    const Route& route = plan.design.routes[index];
    const Demand& demand = instance.demands[route.demand];
    if (const auto fault = check_constraints(instance.network, demand, Role::working, route.path))
      report("path", *fault);
    if (route.backup.empty()) continue;
    if (const auto fault = check_constraints(instance.network, demand, Role::backup, route.backup))
      report("backup", *fault);
  }
  check_joint_rules(instance, plan.design.routes, violations);
  return true;
}

void check_amounts(const Plan& plan, Violations& violations) {
  const Instance& instance = plan.instance;
  PerDemand<Amount> listed(instance.demands.size());
  const auto count = [&](DemandId demand, Amount amount) {
    // An amount of zero is valid only for a demand of zero.
    if (amount > 0 || (amount == 0 && instance.demands[demand].amount == 0)) {
      saturating::add(listed[demand], amount);
    } else {
      violations.push_back({Rule::amount, fmt::format("a part of {} has the amount {}",
                                                      describe(instance, demand), amount)});
    }
  };
  for (const Route& route : plan.design.routes) count(route.demand, route.amount);
  for (const Unrouted& rest : plan.design.unrouted) count(rest.demand, rest.amount);

  for (const DemandId demand : listed.ids()) {
    const Amount asked = instance.demands[demand].amount;
    if (listed[demand] == asked) continue;
    violations.push_back({listed[demand] < asked ? Rule::missing_demand : Rule::over_served_demand,
                          fmt::format("{} asks for {}, but `routes` and `unrouted` hold {}",
                                      describe(instance, demand), asked, listed[demand])});
  }
}

}  // namespace wdmplan
