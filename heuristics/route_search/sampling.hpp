#pragma once

#include "heuristics/route_search/state.hpp"

// The random draws with which moves choose where to act.
namespace wdmplan {

/// Returns a random path flow that carries traffic, or nothing if none turns up. It draws by link
/// and by demand equally often, so that neither short routes nor rarely used links are overlooked.
template <class E>
std::optional<FlowId> random_flow(const RouteSearchState<E>& state, Random& random) {
  constexpr int kMostDraws = 50;
  const auto& flows = state.flow_table();
  for (int i = 0; i < kMostDraws && flows.routed() > 0; ++i) {
    if (random.coin()) {
      const auto users = flows.users(LinkId(random.below(flows.loads().size())));
      if (!users.empty()) return random.pick(users).flow;
    } else {
      const auto own = flows.flows_of(DemandId(random.below(state.evaluator().demand_count())));
      if (own.empty()) continue;
      if (const FlowId flow = random.pick(own); flows[flow].amount > 0) return flow;
    }
  }
  return std::nullopt;
}

/// Returns a random link at either end of the given one. It may be that link itself.
inline LinkId random_link_near(const Graph& graph, LinkId link, Random& random) {
  return random.pick(graph.arcs(random.coin() ? graph.from(link) : graph.to(link))).link;
}

/// Returns a random link of a working path or its backup.
template <class Paths>
LinkId random_link_of(const Paths& paths, Random& random) {
  const std::size_t i = random.below(paths.path.size() + paths.backup.size());
  return i < paths.path.size() ? paths.path[i] : paths.backup[i - paths.path.size()];
}

}  // namespace wdmplan
