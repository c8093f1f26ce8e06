#pragma once

#include <functional>
#include <map>

#include "cost/unrouted_diagnosis.hpp"
#include "heuristics/models/lightpath/initial_routes.hpp"

namespace wdmplan::lightpath {

/// Explains to the user why a demand has no route over lightpaths: the network is split, the reach
/// is too short, a link is closed, or a link or node is full.
class TwoLayerDiagnosis {
 public:
  /// Names the limit of the traffic layer, such as a full router, that keeps a demand from using
  /// the lightpaths between a pair of nodes. Returns nothing if there is none.
  using TrafficLimit = std::function<std::optional<std::string>(LinkId, DemandId)>;

  /// `optical` holds the finished plan. `switch_key` is the catalog's key for the switches.
  TwoLayerDiagnosis(const OpticalEvaluator& optical, const InitialLightpathRoutes& initial_routes,
                    bool is_direct, std::string_view switch_key, TrafficLimit traffic_limit);

  std::string explain(DemandId id, const Demand& demand);

 private:
  [[nodiscard]] Path fewest_lightpaths(const Demand& demand);
  std::string explain_lack_of_route(const Demand& demand);
  std::string closed_shortcuts(const Request& request);
  [[nodiscard]] std::optional<std::string> link_limit(LinkId pair) const;
  std::optional<std::string> switch_limit(LinkId pair);
  [[nodiscard]] std::string ends_of(const Demand& demand) const;

  const OpticalEvaluator& optical_;
  const OpticalProblem& problem_;
  const InitialLightpathRoutes& initial_routes_;
  bool is_direct_;
  std::string_view switch_key_;
  TrafficLimit traffic_limit_;
  std::map<double, Weights> weights_by_reach_;  ///< 1 on each pair that such a lightpath can join.
  Weights lengths_;
  Weights usable_lengths_;
  bool has_closed_links_;
  bool has_link_limits_;
  PathFinder overlay_paths_;
  std::optional<std::pair<NodeId, double>> overlay_root_;  ///< With the reach.
  ConnectionFinder connections_;
  UnroutedDiagnosis fiber_diagnosis_;
};

}  // namespace wdmplan::lightpath
