#pragma once

#include <functional>

#include "cost/unrouted_diagnosis.hpp"
#include "heuristics/models/lightpath/initial_routes.hpp"

namespace wdmplan::lightpath {

/// Tells a planner why a demand has no chain of lightpaths: a gap, the reach, or a node's limit.
class TwoLayerDiagnosis {
 public:
  /// Names the limit in the layer above that keeps a demand off a pair, if there is one.
  using UpperLimit = std::function<std::optional<std::string>(LinkId, DemandId)>;

  /// `optical` holds the finished plan. `switch_key` is the catalog's key for the switches.
  TwoLayerDiagnosis(const OpticalEvaluator& optical, const InitialLightpathRoutes& initial_routes,
                    bool is_direct, std::string_view switch_key, UpperLimit upper_limit);

  std::string explain(DemandId id, const Demand& demand);

 private:
  [[nodiscard]] Path fewest_lightpaths(const Demand& demand);
  std::string explain_lack_of_route(const Demand& demand);
  std::optional<std::string> optical_limit(LinkId pair);
  [[nodiscard]] std::string ends_of(const Demand& demand) const;

  const OpticalEvaluator& optical_;
  const OpticalProblem& problem_;
  const InitialLightpathRoutes& initial_routes_;
  bool is_direct_;
  std::string_view switch_key_;
  UpperLimit upper_limit_;
  Weights open_pairs_;
  Weights lengths_;
  PathFinder overlay_paths_;
  std::optional<NodeId> overlay_root_;
  ConnectionFinder connections_;
  UnroutedDiagnosis diagnosis_;
};

}  // namespace wdmplan::lightpath
