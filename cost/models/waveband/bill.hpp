#pragma once

#include "cost/bill.hpp"
#include "cost/models/waveband/problem.hpp"

namespace wdmplan::waveband {

/// The ports, waveband groups and bill of materials that a set of routes needs.
struct Equipment {
  /// The groups on one turn (a pair of links at a node), for one direction. A group is `band_size`
  /// paths that are switched together, which saves ports.
  struct Groups {
    LinkId one;
    LinkId other;
    Bands count;
  };
  struct Site {
    std::int64_t ports = 0;  ///< For both directions.
    std::vector<Groups> groups;
  };

  PerNode<Site> sites;
  /// `port` is billed at nodes; `fiber`, `delay` and `backup_delay` at links, the last two per
  /// wavelength. Quantities count both directions, except those of a link's own prices.
  Bill bill;
  std::int64_t ports = 0;
  Money fiber_cost;
  Money port_cost;
  Money delay_cost;
};

/// Computes the equipment that the routes need, and its cost.
Equipment equip(const Problem& problem, std::span<const BandRoute> routes);

}  // namespace wdmplan::waveband
