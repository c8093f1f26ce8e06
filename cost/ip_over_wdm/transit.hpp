#pragma once

#include "cost/ip_over_wdm/problem.hpp"
#include "cost/lightpath/blueprint.hpp"

namespace wdmplan::ip_over_wdm {

/// The Gbit/s that pass a place without ending there: through its router, and around it.
struct Transit {
  double ip = 0;
  double wdm = 0;

  /// In percent, as in equations 1 and 2 of Menne et al.; undefined without transit.
  [[nodiscard]] std::optional<double> opacity() const {
    return ip + wdm > 0 ? std::optional(100 * ip / (ip + wdm)) : std::nullopt;
  }
};

struct TransitSurvey {
  PerNode<Transit> nodes;
  Transit total;  ///< Over the PoPs.
};

/// A pair's lightpaths share its flow in proportion to their capacity.
TransitSurvey survey_transit(const Problem& problem, const lightpath::Blueprint& blueprint);

}  // namespace wdmplan::ip_over_wdm
