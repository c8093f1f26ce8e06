#pragma once

#include <map>
#include <optional>
#include <string>

#include "cost/route.hpp"
#include "graph/connection.hpp"
#include "graph/connectivity.hpp"
#include "graph/node_sets.hpp"
#include "graph/spanning_forest.hpp"

namespace wdmplan {

/// How a reason speaks of links without room: "no room between A and B: link L is full".
struct Shortage {
  std::string_view lack = "no room";
  std::string_view state = "full";
};

/// Tells a planner why a demand has no route.
class UnroutedDiagnosis {
 public:
  /// `room` is what each link can still take in the finished plan.
  UnroutedDiagnosis(const Network& network, const Graph& graph, Protection protection,
                    const PerLink<Amount>& room, Shortage shortage = {});

  /// Names the gap, bridge, cut node, risk group or full link that stops the demand.
  std::string explain(const Demand& demand);

 private:
  std::optional<std::string> single_point_of_failure(const Demand& demand, const Path& path);
  bool parts(RiskId risk, const Demand& demand);
  [[nodiscard]] std::string full_links(const Connection& connection) const;

  const Network& network_;
  const Graph& graph_;
  Protection protection_;
  Shortage shortage_;
  Connectivity connectivity_;
  /// For each risk group met, the pieces that its loss leaves, if it splits any.
  std::map<RiskId, std::optional<NodeSets>> pieces_without_;
  ConnectionFinder finder_;
  Weights weights_;  ///< Any number of links with room weigh less than one full link.
  SpanningForest forest_;
  /// When these are used up, any full link that parts the ends will do for a reason.
  std::size_t searches_left_;
};

/// An entry for each demand that misses anything, with the reason that an `UnroutedDiagnosis`
/// gives.
std::vector<Unrouted> explain_unrouted(const Network& network, const Graph& graph,
                                       Protection protection, const PerDemand<Demand>& demands,
                                       const PerDemand<Amount>& missing,
                                       const PerLink<Amount>& room, Shortage shortage = {});

}  // namespace wdmplan
