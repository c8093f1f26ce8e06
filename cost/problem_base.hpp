#pragma once

#include "cost/demand.hpp"
#include "graph/graph.hpp"

namespace wdmplan {

/// The data common to every model's immutable problem. The network and the demands must outlive it.
class ProblemBase {
 public:
  ProblemBase(const Network& network, const PerDemand<Demand>& demands, Protection protection)
      : network_(&network), demands_(&demands), graph_(network), protection_(protection) {}

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] const PerDemand<Demand>& demands() const { return *demands_; }
  [[nodiscard]] Protection protection() const { return protection_; }
  /// Returns the rules that a demand's connections must keep.
  [[nodiscard]] Request request(DemandId demand) const {
    return request_for(demands()[demand], protection_);
  }

 protected:
  const Network* network_;
  const PerDemand<Demand>* demands_;
  Graph graph_;
  Protection protection_;
};

}  // namespace wdmplan
