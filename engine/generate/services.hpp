#pragma once

#include "cost/demand.hpp"
#include "heuristics/anneal/random.hpp"

namespace wdmplan {

/// Gives a share of the demands an id and one rule each. The kinds of rule take turns. Every rule
/// is made from a route that keeps it, so none makes a demand impossible.
void add_random_rules(const Network& network, Protection protection, double share,
                      PerDemand<Demand>& demands, Random& random);

}  // namespace wdmplan
