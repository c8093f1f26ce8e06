#pragma once

#include "cost/demand.hpp"
#include "cost/models/line/sites.hpp"

namespace wdmplan::line {

/// The equipment installed by earlier plans. It stays at its site and costs nothing.
struct ExistingEquipment {
  /// Starts with no equipment, as for a greenfield network.
  explicit ExistingEquipment(const Network& network)
      : terminals(network.nodes.size()),
        regenerators(Sites(network).size()),
        hut_capacity(regenerators.size()),
        link_capacity(network.links.size()),
        fibers(network.links.size()),
        huts(network.links.size()) {}

  PerNode<Amount> terminals;
  PerSite<Amount> regenerators;
  PerSite<Amount> hut_capacity;  ///< Of the amplifiers and muxes around a hut's regenerators.
  PerLink<Amount> link_capacity;
  PerLink<std::int64_t> fibers;  ///< Those that give `link_capacity`; their sizes are not recorded.
  PerLink<std::optional<Huts>> huts;  ///< The amplified huts of each link in use; fixed.
};

}  // namespace wdmplan::line
