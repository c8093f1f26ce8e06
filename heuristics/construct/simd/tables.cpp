// Builds the weight tables of the SIMD rollouts. A row holds the routing weights of adding one
// demand amount to one link, indexed by the link's load. `kClosed` marks a load at which the amount
// does not fit.

#include "heuristics/construct/simd/tables.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace wdmplan::simd {
namespace {

/// Divides the finite weights by their greatest common divisor, and returns the largest result.
Weight divide_by_gcd(std::vector<Weight>& weights) {
  Weight divisor = 0;
  for (const Weight weight : weights) {
    if (weight < kClosed) divisor = std::gcd(divisor, weight);
  }
  Weight largest = 0;
  for (Weight& weight : weights) {
    if (weight < kClosed) largest = std::max(largest, weight /= divisor);
  }
  return largest;
}

}  // namespace

std::optional<Tables> Tables::build(const Graph& graph, bool is_protected, PerDemand<Step> steps,
                                    Amount max_load, const WeightOf& weight_of) {
  constexpr double kMostEntries = 1 << 24;
  std::map<Amount, std::size_t> first_rows;
  for (Step& step : steps) {
    const std::size_t next = first_rows.size() * graph.link_count();
    step.first_row = first_rows.try_emplace(step.amount, next).first->second;
  }
  const std::size_t row_count = first_rows.size() * graph.link_count();
  if (static_cast<double>(row_count) * static_cast<double>(max_load + 1) > kMostEntries) {
    return std::nullopt;
  }

  Tables tables{&graph, is_protected, std::move(steps), std::vector<std::size_t>(row_count)};
  std::map<std::vector<Weight>, std::size_t> known_rows;
  std::vector<Weight> row;
  for (const auto& [amount, first_row] : first_rows) {
    for (const LinkId link : graph.links()) {
      row.clear();
      for (Amount load = 0; load <= max_load; ++load) {
        row.push_back(load + amount > max_load ? kClosed : weight_of(link, load, amount));
      }
      const auto [known, is_new] = known_rows.try_emplace(row, tables.weights.size());
      if (is_new) tables.weights.insert(tables.weights.end(), row.begin(), row.end());
      tables.row_start[first_row + link.index()] = known->second;
    }
  }

  // Bound the distances: a path has fewer links than the graph has nodes, and an arc's reduced cost
  // in Suurballe's second search is at most twice its weight.
  const Weight largest = std::max<Weight>(divide_by_gcd(tables.weights), 1);
  const auto nodes = static_cast<Weight>(std::max<std::size_t>(graph.node_count(), 2));
  tables.range = std::max(std::min(largest, kClosed / nodes) * nodes, max_load);
  return tables;
}

}  // namespace wdmplan::simd
