#include "cost/models/lightpath/transit.hpp"

#include "cost/models/lightpath/pair_table.hpp"

namespace wdmplan::lightpath {

PerNode<Transit> survey_transit(const Network& network, const LightpathSolution& solution) {
  struct PairUsage {
    double flow = 0;
    double capacity = 0;
  };
  PerNode<Transit> transit(network.nodes.size());
  PairTable<PairUsage> usage(network.nodes.size());
  for (const auto& [demand, amount, via] : solution.virtual_routes) {
    for (std::size_t i = 1; i < via.size(); ++i) {
      usage(via[i - 1], via[i]).flow += amount;
      if (i + 1 < via.size()) transit[via[i]].ip += amount;
    }
  }
  const auto capacity_of = [](const Lightpath& group) {
    return static_cast<double>(group.count) * group.gbps;
  };
  for (const Lightpath& group : solution.lightpaths)
    usage(group.from, group.to).capacity += capacity_of(group);
  for (const Lightpath& group : solution.lightpaths) {
    const auto [flow, capacity] = usage(group.from, group.to);
    NodeId node = group.from;
    for (std::size_t i = 0; group.count > 0 && i + 1 < group.path.size(); ++i) {
      node = network.links[group.path[i]].opposite(node);
      transit[node].wdm += flow * capacity_of(group) / capacity;
    }
  }
  return transit;
}

}  // namespace wdmplan::lightpath
