// Builds the first plan of the capacity search greedily: each demand takes the fewest-hop routes
// that still have room. All demands are first routed in parallel in the empty network, and a demand
// is searched again only if that route fills up. A link's excess is its load minus its capacity.

#include "heuristics/capacity_search/initial_routing.hpp"

#include <tbb/enumerable_thread_specific.h>

#include "graph/node_sets.hpp"
#include "graph/parallel.hpp"

namespace wdmplan::step_cost {
namespace {

/// Finds fewest-hop routes that avoid closed (full) links. Each thread needs its own.
class MinHopRouter {
 public:
  MinHopRouter(const Problem& problem, const HopBounds& hops)
      : graph_(&problem.graph()),
        finder_(problem.graph()),
        guide_{.bounds = &hops, .effort = Effort::any()},
        weights_(problem.graph().link_count(), kHop) {
    for (const LinkId link : weights_.ids()) {
      if (!problem.is_usable(link)) close(link);
    }
  }

  void close(LinkId link) {
    weights_[link] = kClosed;
    are_components_current_ = false;
  }

  /// Finds a route for the request. Leaves the path empty if there is none.
  void find(const Request& request, Connection& connection) {
    // A slightly overestimating heuristic makes A* follow one of many equal paths to its end.
    // Protected demands use Suurballe's algorithm, which needs true lower bounds.
    guide_.lightest = kHop + (request.is_protected() ? 0 : 1);
    const bool may_exist = !components_ || components_->are_joined(request.from, request.to);
    if (may_exist &&
        finder_.cheapest(request, weights_, connection.path, connection.backup, guide_) < kClosed)
      return;
    connection.path.clear();
    if (may_exist && !are_components_current_) find_components();
  }

  /// Does the same, over only the links that `has_room` accepts.
  template <class HasRoom>
  void find_whole(const Request& request, const HasRoom& has_room, Connection& connection) {
    Closures closures(*graph_, weights_, log_);
    for (const LinkId link : weights_.ids()) {
      if (!has_room(link)) closures.close(link);
    }
    finder_.cheapest(request, weights_, connection.path, connection.backup,
                     {.effort = guide_.effort});
  }

 private:
  /// Computes the connected components of the open links. A failed search explores a whole
  /// component, so knowing them avoids further searches that are bound to fail.
  void find_components() {
    components_.emplace(graph_->node_count());
    for (const LinkId link : graph_->links()) {
      if (weights_[link] < kClosed) components_->join(graph_->from(link), graph_->to(link));
    }
    are_components_current_ = true;
  }

  static constexpr Weight kHop = 1 << 20;

  const Graph* graph_;
  ConnectionFinder finder_;
  Guide guide_;
  Weights weights_;
  Closures::Log log_;
  std::optional<NodeSets> components_;
  bool are_components_current_ = false;
};

/// Finds, in parallel, a route in the empty network for each demand that is not fully routed.
PerDemand<Connection> routes_in_empty_network(const CapacitySearchState& state,
                                              const HopBounds& hops, const Control& control) {
  const PerDemand<Demand>& demands = state.problem().demands();
  PerDemand<Connection> routes(demands.size());
  tbb::enumerable_thread_specific<MinHopRouter> routers(MinHopRouter(state.problem(), hops));
  parallel_for(demands.size(), [&](std::size_t index) {
    if (control.is_cut_off(index * state.problem().graph().link_count())) return;
    const DemandId id(index);
    if (state.flow_table().routed(id) < demands[id].amount)
      routers.local().find(state.request(id), routes[id]);
  });
  return routes;
}

}  // namespace

void build_initial_routing(CapacitySearchState& state, const HopBounds& hops,
                           std::span<const Route> given, const Control& control) {
  const Problem& problem = state.problem();
  const PerDemand<Demand>& demands = problem.demands();
  MinHopRouter router(problem, hops);
  const auto missing = [&](DemandId id) {
    return demands[id].amount - state.flow_table().routed(id);
  };
  // Routes as much of `amount` as fits, and closes the links that become full.
  const auto place = [&](DemandId id, const auto& connection, Amount amount) {
    for_each_link(connection, [&](LinkId link) { amount = std::min(amount, -state.excess(link)); });
    if (amount == 0 || (!state.may_split(id) && amount < demands[id].amount) ||
        state.request(id).is_barred(connection.path))
      return;
    state.add(id, connection.path, connection.backup, amount);
    for_each_link(connection, [&](LinkId link) {
      if (state.excess(link) == 0) router.close(link);
    });
  };

  // Live traffic comes before even the given routes, which might take its room.
  for (const DemandId id : demands.ids()) {
    if (missing(id) > 0 && state.request(id).is_live)
      place(id,
            Connection{demands[id].path,
                       state.problem().is_protected(id) ? demands[id].backup : Path()},
            missing(id));
  }
  for (const Route& route : given) {
    const Amount lack = missing(route.demand);
    place(route.demand, route, state.may_split(route.demand) ? std::min(route.amount, lack) : lack);
  }
  DiverseGroups& groups = state.diverse_groups();
  if (!groups.empty()) groups.reserve_paths(problem.protection(), problem.usable_lengths());
  PerDemand<Connection> routes = routes_in_empty_network(state, hops, control);
  std::size_t work = 0;
  // Demands with pinned (prescribed) paths have the least choice, so they go first.
  for (const int pins : {2, 1, 0}) {
    for (const DemandId id : demands.ids()) {
      if (problem.request(id).pin_count() != pins) continue;
      for (Connection connection = std::move(routes[id]); !connection.path.empty();) {
        place(id, connection, missing(id));
        if (missing(id) == 0) break;
        work += problem.graph().link_count();
        if (control.is_cut_off(work)) break;
        if (state.may_split(id)) {
          router.find(state.request(id), connection);
        } else {
          const auto has_room = [&](LinkId link) { return -state.excess(link) >= missing(id); };
          router.find_whole(state.request(id), has_room, connection);
        }
      }
    }
  }
  groups.release_paths();
  state.commit();
}

}  // namespace wdmplan::step_cost
