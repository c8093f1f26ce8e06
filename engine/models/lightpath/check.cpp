#include "engine/models/lightpath/check.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "engine/support/wording.hpp"
#include "engine/verify/path_rules.hpp"
#include "engine/verify/routing.hpp"
#include "engine/verify/saturating.hpp"
#include "graph/connection.hpp"

namespace wdmplan::lightpath {

std::string describe(const Network& network, NodePair pair) {
  return fmt::format("between {} and {}", in_quotes(network.nodes[pair.first].name),
                     in_quotes(network.nodes[pair.second].name));
}

FiberCount count_fibers(const Network& network, const LightpathSolution& solution,
                        Amount wavelengths) {
  PerLink<Amount> loads(network.links.size());
  for (const Lightpath& lightpath : solution.lightpaths)
    for_each_link(lightpath, [&](LinkId link) { saturating::add(loads[link], lightpath.count); });
  FiberCount fibers{{}, PerNode<std::int64_t>(network.nodes.size())};
  for (const LinkId link : loads.ids()) {
    fibers.on_link.push_back(saturating::boxes_for(loads[link], wavelengths));
    saturating::add(fibers.at_node[network.links[link].from], fibers.on_link.back());
    saturating::add(fibers.at_node[network.links[link].to], fibers.on_link.back());
  }
  return fibers;
}

bool check_lightpaths(const Network& network, const LightpathSolution& solution,
                      Protection protection,
                      const std::function<double(const Lightpath&)>& reach_km_of,
                      Violations& violations) {
  constexpr double kTolerance = 1e-6;
  PathRules rules(network);
  bool can_be_counted = true;
  for (std::size_t i = 0; i < solution.lightpaths.size(); ++i) {
    const Lightpath& lightpath = solution.lightpaths[i];
    const auto report = [&](std::string_view subject, const Violation& fault) {
      violations.push_back(
          {fault.rule,
           fmt::format("lightpath {} {}: the {} {}", i,
                       describe(network, {lightpath.from, lightpath.to}), subject, fault.detail)});
    };
    if (lightpath.count < 0) {
      report("count", {Rule::amount, "is negative"});
      can_be_counted = false;
    }
    rules.check_connection(lightpath.path, lightpath.backup, lightpath.from, lightpath.to,
                           protection, report);
    const double reach_km = reach_km_of(lightpath);
    for (const Path* path : {&lightpath.path, &lightpath.backup}) {
      double km = 0;
      for (const LinkId link : *path) km += network.links[link].length->value();
      if (km <= reach_km + kTolerance) continue;
      report(path == &lightpath.path ? "path" : "backup",
             {Rule::reach, fmt::format("has {:g} km, and the reach is {:g}", km, reach_km)});
    }
  }
  return can_be_counted;
}

void check_virtual_routes(const Instance& instance, const LightpathSolution& solution,
                          bool is_direct, Violations& violations) {
  auto repeats_a_node = [sorted = std::vector<NodeId>()](const std::vector<NodeId>& nodes) mutable {
    sorted = nodes;
    std::ranges::sort(sorted);
    return std::ranges::adjacent_find(sorted) != sorted.end();
  };
  for (std::size_t i = 0; i < solution.virtual_routes.size(); ++i) {
    const auto& [id, amount, via] = solution.virtual_routes[i];
    const auto report = [&](Rule rule, std::string_view detail) {
      violations.push_back(
          {rule, fmt::format("route {} of {}: `via` {}", i, describe(instance, id), detail)});
    };
    const Demand& demand = instance.demands[id];
    if (via.size() < 2 || via.front() != demand.from || via.back() != demand.to) {
      report(Rule::broken_path, "does not lead from `from` to `to`");
    } else if (repeats_a_node(via)) {
      report(Rule::looping_path, "has a node twice");
    } else if (is_direct && via.size() > 2) {
      report(Rule::architecture, "has inner nodes, but the network is transparent");
    }
  }
}

}  // namespace wdmplan::lightpath
