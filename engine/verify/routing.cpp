#include "engine/verify/routing.hpp"

#include <fmt/core.h>

#include "engine/io/wording.hpp"
#include "engine/verify/path_rules.hpp"
#include "engine/verify/saturating.hpp"

namespace wdmplan {
namespace {

std::string describe(const Instance& instance, DemandId id) {
  const Demand& demand = instance.demands[id];
  return fmt::format("demand {} ({} to {})", id.index(), instance.network.nodes[demand.from].name,
                     instance.network.nodes[demand.to].name);
}

class RouteChecker {
 public:
  RouteChecker(const Plan& plan, Violations& violations)
      : plan_(plan), violations_(violations), rules_(plan.instance.network) {}

  void check(const Route& route) {
    const Demand& demand = plan_.instance.demands[route.demand];
    const Protection protection = plan_.instance.protection;
    const bool path_holds = check_path(route, "path", route.path, demand.path);
    if (protection == Protection::none) {
      if (route.backup.empty()) return;
      report(route, "backup", {Rule::needless_backup, "is there though `protection` is none"});
    } else if (route.backup.empty()) {
      report(route, "path", {Rule::missing_backup, "has no backup"});
    } else if (check_path(route, "backup", route.backup, demand.backup) && path_holds) {
      if (auto shared = rules_.check_disjoint(route.path, route.backup, demand.from, protection)) {
        report(route, "path and backup", *shared);
      }
    }
  }

 private:
  /// Returns whether it is a path between the demand's ends, whatever the pin.
  bool check_path(const Route& route, std::string_view role, const Path& path, const Path& pin) {
    const Demand& demand = plan_.instance.demands[route.demand];
    if (!pin.empty() && path != pin) report(route, role, {Rule::ignored_pin, "is not as pinned"});
    const auto fault = rules_.check_path(path, demand.from, demand.to);
    if (fault) report(route, role, *fault);
    return !fault;
  }

  void report(const Route& route, std::string_view subject, const Violation& fault) {
    violations_.push_back(
        {fault.rule, fmt::format("route {} of {}: the {} {}", &route - plan_.design.routes.data(),
                                 describe(plan_.instance, route.demand), subject, fault.detail)});
  }

  const Plan& plan_;
  Violations& violations_;
  PathRules rules_;
};

}  // namespace

void check_routes(const Plan& plan, Violations& violations) {
  RouteChecker checker(plan, violations);
  for (const Route& route : plan.design.routes) checker.check(route);
}

void check_amounts(const Plan& plan, Violations& violations) {
  const Instance& instance = plan.instance;
  PerDemand<Amount> listed(instance.demands.size());
  const auto count = [&](DemandId demand, Amount amount) {
    // Zero is harmless only where nothing is asked for.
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
