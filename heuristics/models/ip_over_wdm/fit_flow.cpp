#include "heuristics/models/ip_over_wdm/fit_flow.hpp"

#include <algorithm>

#include "graph/shortest_path.hpp"
#include "heuristics/anneal/layout.hpp"
#include "heuristics/anneal/random.hpp"

namespace wdmplan::ip_over_wdm {
namespace {

class Fit {
 public:
  Fit(const Graph& graph, const PerDemand<Demand>& demands, const PerLink<Amount>& capacity)
      : demands_(demands),
        capacity_(capacity),
        layout_(graph.link_count(), demands.size()),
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
      if (overloaded.empty()) return layout_.routes();
      relieve(random_.pick(overloaded));
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] Amount room(LinkId link) const { return capacity_[link] - layout_.load(link); }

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
    layout_.shift(layout_.strand_for(id, Route::way(found_)), amount);
    layout_.commit();
  }

  void relieve(LinkId link) {
    ++prices_[link];
    const StrandId strand = random_.pick(layout_.users(link)).strand;
    const Route& route = layout_[strand];
    if (!find_path(route.demand, route.path) || std::ranges::count(found_.path, link) > 0) return;
    Amount amount = std::min(route.amount, -room(link));
    for (const LinkId other : found_.path) {
      if (room(other) > 0 && std::ranges::count(route.path, other) == 0)
        amount = std::min(amount, room(other));
    }
    layout_.shift(strand, -amount);
    put(route.demand, amount);
  }

  const PerDemand<Demand>& demands_;
  const PerLink<Amount>& capacity_;
  Layout<Route> layout_;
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
