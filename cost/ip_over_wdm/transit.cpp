#include "cost/ip_over_wdm/transit.hpp"

#include <map>

namespace wdmplan::ip_over_wdm {

TransitSurvey survey_transit(const Problem& problem, const lightpath::Blueprint& blueprint) {
  struct Fill {
    double flow = 0;
    double capacity = 0;
  };
  const Network& network = problem.network();
  TransitSurvey survey{PerNode<Transit>(network.nodes.size())};
  std::map<std::pair<NodeId, NodeId>, Fill> fills;
  for (const auto& [demand, amount, via] : blueprint.chains) {
    for (std::size_t i = 1; i < via.size(); ++i) {
      fills[std::minmax(via[i - 1], via[i])].flow += amount;
      if (i + 1 < via.size()) survey.nodes[via[i]].ip += amount;
    }
  }
  const auto capacity_of = [](const lightpath::Lightpath& one) {
    return static_cast<double>(one.count) * one.gbps;
  };
  for (const lightpath::Lightpath& one : blueprint.lightpaths)
    fills[std::minmax(one.from, one.to)].capacity += capacity_of(one);
  for (const lightpath::Lightpath& one : blueprint.lightpaths) {
    const auto [flow, capacity] = fills[std::minmax(one.from, one.to)];
    NodeId node = one.from;
    for (std::size_t i = 0; one.count > 0 && i + 1 < one.path.size(); ++i) {
      node = network.links[one.path[i]].opposite(node);
      survey.nodes[node].wdm += flow * capacity_of(one) / capacity;
    }
  }
  for (const NodeId node : survey.nodes.ids()) {
    if (problem.is_pop(node))
      survey.total = {survey.total.ip + survey.nodes[node].ip,
                      survey.total.wdm + survey.nodes[node].wdm};
  }
  return survey;
}

}  // namespace wdmplan::ip_over_wdm
