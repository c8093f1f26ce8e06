#pragma once

#include "cost/demand.hpp"
#include "graph/graph.hpp"

namespace wdmplan {

/// The data common to every model's immutable problem. The network and the demands must outlive it.
class ProblemBase {
 public:
  ProblemBase(const Network& network, const PerDemand<Demand>& demands, Protection protection)
      : network_(&network), demands_(&demands), graph_(network), protection_(protection) {
    for (const Link& link : network.links) is_usable_.push_back(link.max_fibers == 0 ? 0 : 1);
  }

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] const PerDemand<Demand>& demands() const { return *demands_; }
  /// Returns the scenario's protection, which a demand may override.
  [[nodiscard]] Protection protection() const { return protection_; }
  /// Returns false for a link that no route may take: a closed one, or one that a model rules out.
  [[nodiscard]] bool is_usable(LinkId link) const { return is_usable_[link] != 0; }
  /// Returns the graph's lengths, with the unusable links closed.
  [[nodiscard]] Weights usable_lengths() const {
    Weights lengths = graph_.lengths();
    for (const LinkId link : lengths.ids()) {
      if (!is_usable(link)) lengths[link] = kClosed;
    }
    return lengths;
  }
  /// Returns the rules that a demand's connections must keep.
  [[nodiscard]] Request request(DemandId demand) const {
    return request_for(demands()[demand], protection_);
  }

 protected:
  const Network* network_;
  const PerDemand<Demand>* demands_;
  Graph graph_;
  Protection protection_;
  PerLink<char> is_usable_;
};

}  // namespace wdmplan
