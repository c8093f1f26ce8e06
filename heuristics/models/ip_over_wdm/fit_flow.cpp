#include "heuristics/models/ip_over_wdm/fit_flow.hpp"

#include <algorithm>

#include "graph/shortest_path.hpp"
#include "heuristics/anneal/flow_table.hpp"
#include "heuristics/anneal/random.hpp"

namespace wdmplan::ip_over_wdm {
namespace {

class Fit {
 public:
  Fit(const Graph& graph, const PerDemand<Demand>& demands, const PerLink<Amount>& capacity)
      : demands_(demands),
        capacity_(capacity),
        flow_table_(graph.link_count(), demands.size()),
        finder_(graph),
        prices_(graph.link_count(), 2),
        weights_(graph.link_count()) {}

  std::optional<std::vector<Route>> run() && {
    constexpr int kRounds = 1000;
    for (const DemandId id : demands_.ids()) {
      if (demands_[id].amount == 0) continue;
      if (!find_path(id, {})) return std::nullopt;
      put(id, demands_[id].amount);
    }
    for (int round = 0; round < kRounds; ++round) {
      std::vector<LinkId> overloaded;
      for (const LinkId link : capacity_.ids()) {
        if (room(link) < 0) overloaded.push_back(link);
      }
      if (overloaded.empty()) return flow_table_.routes();
      relieve(random_.pick(overloaded));
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] Amount room(LinkId link) const { return capacity_[link] - flow_table_.load(link); }

  /// A link asks its price only if it has no room for traffic that now runs on `own`.
  bool find_path(DemandId id, const Path& own) {
    for (const LinkId link : weights_.ids()) {
      const bool has_room = room(link) + std::ranges::count(own, link) > 0;
      weights_[link] = has_room ? 1 : prices_[link];
      if (capacity_[link] == 0) weights_[link] = kClosed;
    }
    return finder_.find(demands_[id].from, demands_[id].to, weights_, found_.path) < kClosed;
  }

  void put(DemandId id, Amount amount) {
    flow_table_.shift(flow_table_.flow_for(id, Route::connection_of(found_)), amount);
    flow_table_.commit();
  }

  void relieve(LinkId link) {
    ++prices_[link];
    const FlowId flow = random_.pick(flow_table_.users(link)).flow;
    const Route& route = flow_table_[flow];
    if (!find_path(route.demand, route.path) || std::ranges::count(found_.path, link) > 0) return;
    Amount amount = std::min(route.amount, -room(link));
    for (const LinkId other : found_.path) {
      if (room(other) > 0 && std::ranges::count(route.path, other) == 0)
        amount = std::min(amount, room(other));
    }
    flow_table_.shift(flow, -amount);
    put(route.demand, amount);
  }

  const PerDemand<Demand>& demands_;
  const PerLink<Amount>& capacity_;
  FlowTable<Route> flow_table_;
  PathFinder finder_;
  Weights prices_;
  Weights weights_;
  Route found_;
  Random random_{0};
};

}  // namespace

std::optional<std::vector<Route>> fit_flow(const Graph& graph, const PerDemand<Demand>& demands,
                                           const PerLink<Amount>& capacity) {
  return Fit(graph, demands, capacity).run();
}

}  // namespace wdmplan::ip_over_wdm
