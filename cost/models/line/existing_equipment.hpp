#pragma once

#include "cost/demand.hpp"
#include "cost/models/line/sites.hpp"

namespace wdmplan::line {

/// The equipment of earlier plans, which is free where it stands.
struct ExistingEquipment {
  /// Nothing stands.
  explicit ExistingEquipment(const Network& network)
      : terminals(network.nodes.size()),
        regenerators(Sites(network).size()),
        hut_capacity(regenerators.size()),
        link_capacity(network.links.size()),
        huts(network.links.size()) {}

  PerNode<Amount> terminals;
  PerSite<Amount> regenerators;
  PerSite<Amount> hut_capacity;  ///< Of the amplifiers and muxes around a hut's regenerators.
  PerLink<Amount> link_capacity;
  PerLink<std::optional<Huts>> huts;  ///< Of each link in use, which keeps exactly these.
};

}  // namespace wdmplan::line
