#include "cost/route_size.hpp"

#include <algorithm>
#include <numeric>

#include "graph/hop_bounds.hpp"

namespace wdmplan {

std::size_t most_route_links(const Graph& graph, const PerDemand<Demand>& demands,
                             Protection protection) {
  constexpr std::size_t kDetour = 4;
  constexpr std::size_t kAlwaysAllowedFor = 32;  // Where links are full, any path may be taken.
  std::size_t hops = std::max(kDetour * breadth_in_hops(graph), kAlwaysAllowedFor);
  std::size_t legs = 1;
  for (const Demand& demand : demands) {
    hops = std::max({hops, demand.path.size(), demand.backup.size()});
    legs = std::max(legs, demand.service->through.size() + 1);
  }
  return std::min(hops * legs, graph.node_count()) * (has_protection(demands, protection) ? 2 : 1);
}

double sum_of_largest(std::vector<double> values, std::size_t count) {
  const auto end = values.begin() + static_cast<std::ptrdiff_t>(std::min(count, values.size()));
  std::ranges::nth_element(values, end, std::greater());
  return std::accumulate(values.begin(), end, 0.0);
}

}  // namespace wdmplan
