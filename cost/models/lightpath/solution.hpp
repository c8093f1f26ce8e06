#pragma once

#include "cost/route.hpp"

namespace wdmplan::lightpath {

/// Equal wavelengths between two nodes, each with a device at both ends.
struct Lightpath {
  NodeId from;
  NodeId to;
  double gbps = 0;  ///< Its speed; or, in `grooming`, the rate of its circuits.
  bool has_muxponders = false;
  std::int64_t count = 0;
  Path path;
  Path backup;
};

/// Part of a demand, and the nodes at which its lightpaths begin and end.
struct VirtualRoute {
  DemandId demand;
  double amount = 0;
  std::vector<NodeId> via;
};

/// All that is decided in a plan with lightpaths.
struct LightpathSolution {
  std::vector<Lightpath> lightpaths;
  std::vector<VirtualRoute> virtual_routes;
  std::vector<Route> routes;  ///< In place of chains, where traffic is routed link by link.
};

}  // namespace wdmplan::lightpath
