#pragma once

#include <functional>

#include "cost/obstacle.hpp"
#include "heuristics/models/lightpath/seeds.hpp"

namespace wdmplan::lightpath {

/// Tells a planner why a demand has no chain of lightpaths: a gap, the reach, or a node's limit.
class Reasons {
 public:
  /// Names the limit in the layer above that keeps a demand off a pair, if there is one.
  using UpperLimit = std::function<std::optional<std::string>(LinkId, DemandId)>;

  /// `optical` holds the finished plan. `switch_key` is the catalog's key for the switches.
  Reasons(const OpticalLedger& optical, const Seeds& seeds, bool is_direct,
          std::string_view switch_key, UpperLimit upper_limit);

  std::string explain(DemandId id, const Demand& demand);

 private:
  [[nodiscard]] Path fewest_lightpaths(const Demand& demand);
  std::string explain_lack_of_chain(const Demand& demand);
  std::optional<std::string> optical_limit(LinkId pair);
  [[nodiscard]] std::string ends_of(const Demand& demand) const;

  const OpticalLedger& optical_;
  const OpticalProblem& problem_;
  const Seeds& seeds_;
  bool is_direct_;
  std::string_view switch_key_;
  UpperLimit upper_limit_;
  Weights open_pairs_;
  Weights lengths_;
  PathFinder chains_;
  std::optional<NodeId> chain_root_;
  ConnectionFinder connections_;
  ObstacleFinder obstacles_;
};

}  // namespace wdmplan::lightpath
