#pragma once

#include "cost/models/lightpath/solution.hpp"

namespace wdmplan::lightpath {

/// The traffic that passes through a node without ending there.
struct Transit {
  double ip = 0;   ///< Switched electrically, from one lightpath to the next.
  double wdm = 0;  ///< Switched optically, within a lightpath.

  /// Returns the percentage that is switched electrically, as in equations 1 and 2 of Menne et al.
  /// It is undefined without transit.
  [[nodiscard]] std::optional<double> opacity() const {
    return ip + wdm > 0 ? std::optional(100 * ip / (ip + wdm)) : std::nullopt;
  }
};

/// Computes each node's transit traffic. The lightpaths between two nodes are taken to share their
/// flow in proportion to their capacity.
PerNode<Transit> survey_transit(const Network& network, const LightpathSolution& solution);

}  // namespace wdmplan::lightpath
