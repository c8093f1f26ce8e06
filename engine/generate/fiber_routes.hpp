#pragma once

#include "cost/demand.hpp"
#include "heuristics/anneal/random.hpp"

namespace wdmplan {

/// Puts up to a share of the links into ducts, each with one other link that leaves the same node.
/// No duct's failure splits the network.
void add_random_ducts(Network& network, double share, Random& random);

/// Gives a share of the links a lease, every fourth of them a setup price, and each a limit on
/// fibers. The limits leave room for the demands' shortest routes, at `fiber_size` units a fiber.
void add_random_leases(Network& network, double share, const PerDemand<Demand>& demands,
                       Protection protection, Amount fiber_size, Random& random);

}  // namespace wdmplan
