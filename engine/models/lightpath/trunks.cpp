#include "engine/models/lightpath/trunks.hpp"

#include <algorithm>
#include <map>

#include "cost/models/lightpath/pair_table.hpp"

namespace wdmplan::lightpath {

void add_trunks(const Instance& instance, const LightpathSolution& solution, bool is_by_rate,
                PlanView& view) {
  using RateAndTrunk = std::pair<double, std::size_t>;
  PairTable<std::vector<RateAndTrunk>> trunks(instance.network.nodes.size());
  const auto trunk_of = [&](NodeId a, NodeId b, double rate) {
    std::vector<RateAndTrunk>& known = trunks(a, b);
    const auto same =
        is_by_rate ? std::ranges::find(known, rate, &RateAndTrunk::first) : known.begin();
    if (same != known.end()) return same->second;
    view.trunks.emplace_back();
    return known.emplace_back(rate, view.trunks.size() - 1).second;
  };

  std::map<std::pair<NodeId, NodeId>, PlanView::VirtualLink> virtual_links;
  for (std::size_t entry = 0; entry < solution.lightpaths.size(); ++entry) {
    const Lightpath& one = solution.lightpaths[entry];
    if (one.count == 0) continue;
    PlanView::VirtualLink& virtual_link =
        virtual_links
            .try_emplace(std::minmax(one.from, one.to), PlanView::VirtualLink{one.from, one.to})
            .first->second;
    virtual_link.lightpaths += one.count;
    virtual_link.fiber_routes.push_back(view.fiber_routes.size());
    const std::size_t trunk = trunk_of(one.from, one.to, one.gbps);
    view.trunks[trunk].push_back(view.fiber_routes.size());
    PlanView::FiberRoute fiber_route{one.path,          one.backup,      one.count, entry,
                                     virtual_link.from, virtual_link.to, one.gbps};
    if (one.from != virtual_link.from) {
      std::ranges::reverse(fiber_route.path);
      std::ranges::reverse(fiber_route.backup);
    }
    view.fiber_routes.push_back(std::move(fiber_route));
  }
  for (auto& [ends, virtual_link] : virtual_links)
    view.virtual_links.push_back(std::move(virtual_link));

  view.flows.reserve(solution.virtual_routes.size());
  for (const auto& [demand, amount, via] : solution.virtual_routes) {
    PlanView::DemandFlow& flow =
        view.flows.emplace_back(PlanView::DemandFlow{demand, amount, 0, via});
    const double rate = instance.demands[demand].rate.value_or(0);
    flow.trunks.reserve(via.size());
    for (std::size_t i = 1; i < via.size(); ++i)
      flow.trunks.push_back(trunk_of(via[i - 1], via[i], rate));
  }
}

}  // namespace wdmplan::lightpath
