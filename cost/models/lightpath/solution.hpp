#pragma once

#include "cost/route.hpp"

namespace wdmplan::lightpath {

/// A group of `count` identical lightpaths: wavelengths between two nodes, each with a transponder
/// or muxponder at both ends.
struct Lightpath {
  NodeId from;
  NodeId to;
  double gbps = 0;  ///< Its speed; or, in `grooming`, the rate of its circuits.
  bool has_muxponders = false;
  std::int64_t count = 0;
  Path path;
  Path backup;
};

/// The route of part of a demand over a sequence of lightpaths.
struct VirtualRoute {
  DemandId demand;
  double amount = 0;
  std::vector<NodeId> via;  ///< The nodes at which those lightpaths begin and end.
};

/// The decision variables of a `grooming` or `ip-over-wdm` plan.
struct LightpathSolution {
  std::vector<Lightpath> lightpaths;
  std::vector<VirtualRoute> virtual_routes;
  std::vector<Route> routes;  ///< Replaces `virtual_routes` if traffic is routed link by link.
};

/// What remains of a solution in a scenario that has changed. Each lightpath has valid paths, but
/// there may be too many or too few, and the traffic may neither be whole nor fit.
struct PartialSolution : LightpathSolution {};

}  // namespace wdmplan::lightpath
