#pragma once

#include "cost/models/lightpath/solution.hpp"

namespace wdmplan::lightpath {

/// The traffic that passes a node without ending there: switched electrically, and optically.
struct Transit {
  double ip = 0;
  double wdm = 0;

  /// In percent, as in equations 1 and 2 of Menne et al.; undefined without transit.
  [[nodiscard]] std::optional<double> opacity() const {
    return ip + wdm > 0 ? std::optional(100 * ip / (ip + wdm)) : std::nullopt;
  }
};

/// A pair's lightpaths share its flow in proportion to their capacity.
PerNode<Transit> survey_transit(const Network& network, const LightpathSolution& solution);

}  // namespace wdmplan::lightpath
