#pragma once

#include "cost/demand.hpp"
#include "heuristics/anneal/random.hpp"

namespace wdmplan {

enum class TrafficPattern {
  uniform,  ///< Every demand has the same amount, give or take one.
  gravity,  ///< Amounts follow the product of the two ends' sizes, which are drawn at random.
};

struct TrafficShape {
  std::size_t terminals = 2;  ///< How many nodes have traffic; at least 2.
  std::size_t demands = 1;    ///< At most one for each pair of terminals.
  TrafficPattern pattern = TrafficPattern::uniform;
  double mean_amount = 1;  ///< At least 1.
};

/// Draws a share of the numbers below `bound`, and returns them sorted.
std::vector<std::uint64_t> sample_share(double share, std::uint64_t bound, Random& random);

/// Draws demands between distinct node pairs, chosen uniformly, and returns them in node order.
/// Each has an amount of 1 or more.
PerDemand<Demand> random_demands(std::size_t node_count, const TrafficShape& shape, Random& random);

}  // namespace wdmplan
