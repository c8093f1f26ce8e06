#include "engine/generate/demands.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace wdmplan {
namespace {

/// Draws `count` distinct numbers below `bound` by Floyd's algorithm, and returns them sorted.
std::vector<std::uint64_t> sample(std::uint64_t count, std::uint64_t bound, Random& random) {
  std::unordered_set<std::uint64_t> chosen;
  for (std::uint64_t top = bound - count; top < bound; ++top) {
    if (!chosen.insert(random.next() % (top + 1)).second) chosen.insert(top);
  }
  std::vector<std::uint64_t> sorted(chosen.begin(), chosen.end());
  std::ranges::sort(sorted);
  return sorted;
}

PerDemand<Demand> draw_pairs(std::size_t node_count, const TrafficShape& shape, Random& random) {
  const std::vector<std::uint64_t> terminals = sample(shape.terminals, node_count, random);
  const std::uint64_t pairs = shape.terminals * (shape.terminals - 1) / 2;
  PerDemand<Demand> demands;
  // Pairs are numbered row by row: (0, 1), (0, 2), ..., (1, 2), ...
  std::size_t row = 0;
  std::uint64_t row_start = 0;
  for (const std::uint64_t pair : sample(shape.demands, pairs, random)) {
    while (pair - row_start >= shape.terminals - 1 - row) row_start += shape.terminals - 1 - row++;
    demands.push_back({NodeId(terminals[row]), NodeId(terminals[row + 1 + pair - row_start])});
  }
  return demands;
}

}  // namespace

std::vector<std::uint64_t> sample_share(double share, std::uint64_t bound, Random& random) {
  return sample(std::llround(share * static_cast<double>(bound)), bound, random);
}

PerDemand<Demand> random_demands(std::size_t node_count, const TrafficShape& shape,
                                 Random& random) {
  PerDemand<Demand> demands = draw_pairs(node_count, shape, random);
  PerNode<double> size(node_count, 1);
  if (shape.pattern == TrafficPattern::gravity) {
    for (double& node : size) node = -std::log(random.uniform());
  }

  // Each demand gets one unit. The rest is distributed by rounding a running sum, so that the total
  // is exact.
  double total_pull = 0;
  for (const Demand& demand : demands) total_pull += size[demand.from] * size[demand.to];
  const double rest = (shape.mean_amount - 1) * static_cast<double>(demands.size());
  double pull = 0;
  Amount given = 0;
  for (Demand& demand : demands) {
    pull += size[demand.from] * size[demand.to];
    const Amount due = std::llround(rest * pull / total_pull);
    demand.amount = 1 + due - given;
    given = due;
  }
  return demands;
}

}  // namespace wdmplan
