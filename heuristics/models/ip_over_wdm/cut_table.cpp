#include "heuristics/models/ip_over_wdm/cut_table.hpp"

#include <algorithm>

namespace wdmplan::ip_over_wdm {

CutTable::CutTable(const Problem& problem) : cuts_of_(problem.optical().overlay().link_count()) {
  const Graph& overlay = problem.optical().overlay();
  PerNode<unsigned> bit(overlay.node_count());
  unsigned next_bit = 1;
  for (const NodeId node : bit.ids()) {
    if (problem.is_pop(node)) bit[node] = std::exchange(next_bit, 2 * next_bit);
  }

  // The last PoP stays outside, so each cut comes up once.
  for (unsigned inside = 1; inside < next_bit / 2; ++inside) {
    const auto crosses = [&](NodeId a, NodeId b) {
      return ((inside & bit[a]) == 0) != ((inside & bit[b]) == 0);
    };
    Amount& slack = slack_.emplace_back();
    for (const Demand& demand : problem.overlay_demands()) {
      if (crosses(demand.from, demand.to)) slack -= demand.amount;
    }
    std::vector<LinkId>& pairs = pairs_.emplace_back();
    for (const LinkId pair : overlay.links()) {
      if (!crosses(overlay.from(pair), overlay.to(pair))) continue;
      pairs.push_back(pair);
      cuts_of_[pair].push_back(slack_.size() - 1);
    }
  }
}

Amount CutTable::slack(LinkId pair) const {
  Amount least = std::numeric_limits<Amount>::max();
  for (const std::size_t cut : cuts_of_[pair]) least = std::min(least, slack_[cut]);
  return least;
}

std::optional<CutTable::Cut> CutTable::shortest() const {
  const auto least = std::ranges::min_element(slack_);
  if (*least >= 0) return std::nullopt;
  return Cut{pairs_[least - slack_.begin()], -*least};
}

}  // namespace wdmplan::ip_over_wdm
