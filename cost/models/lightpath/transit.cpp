#include "cost/models/lightpath/transit.hpp"

#include <algorithm>
#include <map>

namespace wdmplan::lightpath {

PerNode<Transit> survey_transit(const Network& network, const LightpathSolution& solution) {
  struct Fill {
    double flow = 0;
    double capacity = 0;
  };
  PerNode<Transit> transit(network.nodes.size());
  std::map<std::pair<NodeId, NodeId>, Fill> fills;
  for (const auto& [demand, amount, via] : solution.virtual_routes) {
    for (std::size_t i = 1; i < via.size(); ++i) {
      fills[std::minmax(via[i - 1], via[i])].flow += amount;
      if (i + 1 < via.size()) transit[via[i]].ip += amount;
    }
  }
  const auto capacity_of = [](const Lightpath& one) {
    return static_cast<double>(one.count) * one.gbps;
  };
  for (const Lightpath& one : solution.lightpaths)
    fills[std::minmax(one.from, one.to)].capacity += capacity_of(one);
  for (const Lightpath& one : solution.lightpaths) {
    const auto [flow, capacity] = fills[std::minmax(one.from, one.to)];
    NodeId node = one.from;
    for (std::size_t i = 0; one.count > 0 && i + 1 < one.path.size(); ++i) {
      node = network.links[one.path[i]].opposite(node);
      transit[node].wdm += flow * capacity_of(one) / capacity;
    }
  }
  return transit;
}

}  // namespace wdmplan::lightpath
