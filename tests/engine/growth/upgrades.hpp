#pragma once

#include <string>
#include <vector>

#include "tests/engine/plans.hpp"

namespace wdmplan {

using Texts = std::vector<std::string>;

/// Each route as "0: 6 on AB BC", and then " / DA CD" if it has a backup.
inline Texts route_list(const Plan& plan) {
  Texts list;
  for (const Route& route : plan.design.routes) {
    std::string& text = list.emplace_back(std::to_string(route.demand.index()));
    text.append(": ").append(std::to_string(route.amount)).append(" on");
    for (const Path* path : {&route.path, &route.backup}) {
      if (path == &route.backup && !path->empty()) text += " /";
      for (const LinkId link : *path)
        text.append(" ").append(plan.instance.network.links[link].name);
    }
  }
  return list;
}

/// A sandbox in which scenarios build on the plan "old.json".
class UpgradeSandbox : public PlanSandbox {
 protected:
  Plan build(const std::string& scenario, const Texts& assignments = {}) {
    Plan built = plan(scenario, assignments);
    write("old.json", text_of(built));
    return built;
  }
  Plan upgrade(const std::string& scenario, const Texts& assignments = {}) {
    diagnostics = {};
    return plan(scenario + "\nexisting: old.json\n", assignments);
  }
  Plan grow(const std::string& scenario, const Texts& assignments = {}) {
    return upgrade(scenario + "\nkeep: routes", assignments);
  }
};

}  // namespace wdmplan
