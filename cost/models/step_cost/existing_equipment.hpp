#pragma once

#include <cstdint>

#include "graph/network.hpp"

namespace wdmplan::step_cost {

/// The equipment installed by earlier plans. It costs nothing, and cannot move to another site.
struct ExistingEquipment {
  struct AtNode {
    std::int64_t transponders = 0;
    std::int64_t protection_switches = 0;
  };
  struct OnLink {
    std::int64_t fibers = 0;
    std::int64_t modules = 0;
  };

  /// Starts with no equipment anywhere.
  explicit ExistingEquipment(const Network& network)
      : nodes(network.nodes.size()), links(network.links.size()) {}

  PerNode<AtNode> nodes;
  PerLink<OnLink> links;
};

}  // namespace wdmplan::step_cost
