#pragma once

#include "cost/bill.hpp"
#include "cost/models/waveband/problem.hpp"

namespace wdmplan::waveband {

/// What some routes need.
struct Equipment {
  /// The groups on one turn, for one direction.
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
  /// `port` stands at nodes; `fiber`, `delay` and `backup_delay` at links, the last two by the
  /// wavelength. Quantities count both directions.
  Bill bill;
  std::int64_t ports = 0;
  Money fiber_cost;
  Money port_cost;
  Money delay_cost;
};

Equipment equip(const Problem& problem, std::span<const BandRoute> routes);

}  // namespace wdmplan::waveband
