#include "heuristics/capacity_search/initial_routing.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include "cost/link_router.hpp"
#include "graph/node_sets.hpp"

namespace wdmplan::step_cost {
namespace {

/// Finds fewest-hop routes around the links that are full. One per thread.
class MinHopRouter {
 public:
  MinHopRouter(const Problem& problem, const HopBounds& hops)
      : graph_(&problem.graph()),
        finder_(problem.graph(), problem.protection()),
        // Overrating the hops to go by a trifle makes A* follow one of many equal paths to its end.
        // Suurballe's algorithm needs true bounds.
        guide_{.bounds = &hops, .lightest = kHop + (problem.is_protected() ? 0 : 1)},
        weights_(problem.graph().link_count(), kHop) {}

  void close(LinkId link) {
    weights_[link] = kClosed;
    are_pieces_current_ = false;
  }

  /// Leaves the path empty if there is no route.
  void find(const Demand& demand, Connection& connection) {
    const bool may_exist = !pieces_ || pieces_->are_joined(demand.from, demand.to);
    if (may_exist && finder_.cheapest(request_for(demand), weights_, connection.path,
                                      connection.backup, guide_) < kClosed)
      return;
    connection.path.clear();
    if (may_exist && !are_pieces_current_) find_pieces();
  }

 private:
  /// A search that fails floods its piece of the network, so one failure spares the next ones.
  void find_pieces() {
    pieces_.emplace(graph_->node_count());
    for (const LinkId link : graph_->links()) {
      if (weights_[link] < kClosed) pieces_->join(graph_->from(link), graph_->to(link));
    }
    are_pieces_current_ = true;
  }

  static constexpr Weight kHop = 1 << 20;

  const Graph* graph_;
  ConnectionFinder finder_;
  Guide guide_;
  Weights weights_;
  std::optional<NodeSets> pieces_;
  bool are_pieces_current_ = false;
};

/// Each demand's route in the empty network, found on all threads.
PerDemand<Connection> free_routes(const CapacitySearchState& state, const HopBounds& hops) {
  const PerDemand<Demand>& demands = state.problem().demands();
  PerDemand<Connection> routes(demands.size());
  tbb::enumerable_thread_specific<MinHopRouter> routers(MinHopRouter(state.problem(), hops));
  tbb::parallel_for(std::size_t{0}, demands.size(), [&](std::size_t index) {
    const DemandId id(index);
    if (state.flow_table().routed(id) < demands[id].amount)
      routers.local().find(demands[id], routes[id]);
  });
  return routes;
}

}  // namespace

void build_initial_routing(CapacitySearchState& state, const HopBounds& hops,
                           std::span<const Route> given) {
  const Problem& problem = state.problem();
  const PerDemand<Demand>& demands = problem.demands();
  MinHopRouter router(problem, hops);
  const auto missing = [&](DemandId id) {
    return demands[id].amount - state.flow_table().routed(id);
  };
  const auto place = [&](DemandId id, const auto& connection, Amount amount) {
    for_each_link(connection, [&](LinkId link) { amount = std::min(amount, -state.excess(link)); });
    if (amount == 0) return;
    state.add(id, connection.path, connection.backup, amount);
    for_each_link(connection, [&](LinkId link) {
      if (state.excess(link) == 0) router.close(link);
    });
  };

  for (const Route& route : given) {
    place(route.demand, route, std::min(route.amount, missing(route.demand)));
  }
  PerDemand<Connection> routes = free_routes(state, hops);
  for (const int pins : {2, 1, 0}) {
    for (const DemandId id : demands.ids()) {
      if (demands[id].pin_count(problem.protection()) != pins) continue;
      for (Connection connection = std::move(routes[id]); !connection.path.empty();) {
        place(id, connection, missing(id));
        if (missing(id) == 0) break;
        router.find(demands[id], connection);
      }
    }
  }
  state.commit();
}

}  // namespace wdmplan::step_cost
